export { readText } from './formats/text.ts';
