export { lenientParser } from '@treebind/lenient';
