/** The longest span of a forecast, in trading days. It is here so that the window can read it without the schemas. */
export const MAX_HORIZON = 21;
