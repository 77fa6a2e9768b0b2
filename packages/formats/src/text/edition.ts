/** It rises with each release that reads some file in another way, or refuses one that was read. */
export const EDITION = 2;

export interface EditionOption {
  /** Read the file by earlier rules, mistakes included. Edition 1 is that of version 0.2.0. */
  edition?: number;
}
