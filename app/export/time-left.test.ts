import { expect, test } from 'vitest';
import { forecaster, timeLeftInWords } from './time-left.ts';

test('the forecast leaves out a slow start, and waits for a pace to show', () => {
  const forecast = forecaster();
  expect(forecast(0, 101, 0)).toBeUndefined();
  expect(forecast(1, 101, 30)).toBeUndefined();
  expect(forecast(2, 101, 30.1)).toBeUndefined();
  expect(forecast(21, 101, 32)).toBe(8);
});

test.each([
  [3, 'A few seconds left'],
  [41, 'About 45 seconds left'],
  [58, 'About a minute left'],
  [600, 'About 10 minutes left'],
  [7190, 'About 2 h 0 min left'],
])('%d seconds read as "%s"', (seconds, words) => expect(timeLeftInWords(seconds)).toBe(words));
