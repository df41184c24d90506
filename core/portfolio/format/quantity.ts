/** A number that the user gives. Its schema and its field in the window are both made from this. */
export interface Quantity {
  /** Left out, any positive number will do. */
  min?: number;
  max: number;
  /** Set for a fraction, which is shown in percent: the most that a flag takes without a percent sign. */
  fractionUpTo?: number;
}

export interface NumberControl {
  label: string;
  unit: string;
  /** A slider's ends and step, as shown. A number beyond them can still be typed. */
  slide?: readonly [number, number, number];
}
