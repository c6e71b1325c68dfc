/** Tells two uses of one type apart: a plain `T` is accepted as either, but neither as the other. */
export type Brand<T, Name extends string> = T & { readonly __brand?: Name };
