import { testExpectedResults } from '../../testing/expected.ts';

await testExpectedResults('sharp');
