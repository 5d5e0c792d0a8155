import { testExpectedResults } from '../../testing/expected.ts';

await testExpectedResults('blur');
