export { Binder, type BinderOptions } from './binder';
