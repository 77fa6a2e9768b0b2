export interface Server {
  readonly system: string;
  readonly year: number;
  /** The SPECpower_ssj2008 report that measured it, at spec.org. The figures are SPEC's. */
  readonly report: string;
  /** At 0, 10, 20 and so on to 100% of its load. */
  readonly watts: readonly number[];
}

/** Real servers, by the names that a scenario may give them. */
export const SERVERS: Readonly<Record<string, Server>> = {
  'hp-ml110-g3': {
    system: 'HP ProLiant ML110 G3, Pentium D 930',
    year: 2006,
    report: 'power_ssj2008-20110127-00342',
    watts: [105, 112, 118, 125, 131, 137, 147, 153, 157, 164, 169],
  },
  'hp-ml110-g4': {
    system: 'HP ProLiant ML110 G4, Xeon 3040',
    year: 2006,
    report: 'power_ssj2008-20110124-00338',
    watts: [86, 89.4, 92.6, 96, 99.5, 102, 106, 108, 112, 114, 117],
  },
  'supermicro-6025b': {
    system: 'Supermicro 6025B-TR+, Xeon E5345',
    year: 2007,
    report: 'power_ssj2008-20080115-00026',
    watts: [220, 235, 249, 261, 273, 286, 298, 309, 319, 327, 334],
  },
  'hp-ml110-g5': {
    system: 'HP ProLiant ML110 G5, Xeon 3075',
    year: 2008,
    report: 'power_ssj2008-20110124-00339',
    watts: [93.7, 97, 101, 105, 110, 116, 121, 125, 129, 133, 135],
  },
  'ibm-x3550-m3': {
    system: 'IBM System x3550 M3, Xeon X5675',
    year: 2011,
    report: 'power_ssj2008-20110406-00368',
    watts: [58.4, 98, 109, 118, 128, 140, 153, 170, 189, 205, 222],
  },
  'dell-r740': {
    system: 'Dell PowerEdge R740, Xeon Platinum 8180',
    year: 2017,
    report: 'power_ssj2008-20170829-00780',
    watts: [52.3, 129, 147, 170, 195, 224, 255, 292, 344, 408, 457],
  },
  'asus-rs700a-e11': {
    system: 'ASUS RS700A-E11-RS4U, EPYC 7763',
    year: 2022,
    report: 'power_ssj2008-20220617-01179',
    watts: [122, 164, 182, 198, 214, 232, 249, 268, 299, 349, 406],
  },
  'nettrix-r620-g40': {
    system: 'Nettrix R620 G40, Xeon Platinum 8352Y',
    year: 2022,
    report: 'power_ssj2008-20220624-01182',
    watts: [137, 185, 213, 242, 271, 301, 333, 365, 417, 478, 491],
  },
};
