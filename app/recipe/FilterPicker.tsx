import { type ReactElement, useState } from 'react';
import {
  Autocomplete,
  Button,
  Dialog,
  DialogTrigger,
  Header,
  Input,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
  SearchField,
  Text,
} from 'react-aria-components';
import type { FilterDescription } from '../../src/recipe/describe.ts';
import type { Step } from '../../src/recipe/recipe.ts';
import { Icon } from '../widgets/Icon.tsx';
import { FILTERS, newStep } from './catalogue.ts';

const GROUPS = [...Map.groupBy(FILTERS, ({ group }) => group)];

/** Every word of the query must occur, in any order, and either spelling of colour finds the other. */
function matches(text: string, query: string): boolean {
  const fold = (words: string): string => words.toLowerCase().replaceAll('colour', 'color');
  return fold(query)
    .split(/\s+/)
    .every((word) => fold(text).includes(word));
}

function Listing({ filter, onPick }: { filter: FilterDescription; onPick: () => void }): ReactElement {
  const { name, title, group, summary } = filter;
  return (
    <ListBoxItem id={name} textValue={`${title} ${name} ${group} ${summary}`} onAction={onPick}>
      <Text slot="label">
        {title} <code className="muted">{name}</code>
      </Text>
      <Text slot="description">{summary}</Text>
    </ListBoxItem>
  );
}

export function FilterPicker({ onPick }: { onPick: (step: Step) => void }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const pick = (filter: FilterDescription): void => {
    setIsOpen(false);
    onPick(newStep(filter));
  };
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setIsOpen}>
      <Button className="button">
        <Icon name="add" />
        Add a step
      </Button>
      <Popover className="popover picker" placement="left bottom" offset={24}>
        <Dialog aria-label="Add a step">
          <Autocomplete filter={matches}>
            <SearchField aria-label="Search the filters" autoFocus>
              <Icon name="search" />
              <Input placeholder="Search: noise, colour, borders…" />
            </SearchField>
            <ListBox aria-label="Filters" renderEmptyState={() => 'No filter has all of those words.'}>
              {GROUPS.map(([group, filters]) => (
                <ListBoxSection key={group}>
                  <Header className="heading">{group}</Header>
                  {filters.map((filter) => (
                    <Listing key={filter.name} filter={filter} onPick={() => pick(filter)} />
                  ))}
                </ListBoxSection>
              ))}
            </ListBox>
          </Autocomplete>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
