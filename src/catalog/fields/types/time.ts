import { momentType, readTime } from '../moments.js';

export const definition = momentType({
  description: 'A time of day, as HH:MM. So are min and max.',
  expected: 'a time as HH:MM',
  fault: 'badTime',
  example: '14:30',
  read: readTime,
});
