export { lenientParser } from './parser';
