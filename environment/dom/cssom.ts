// The public shapes of jsdom's style objects. The DOM's own types would bring its globals into every file.

export interface Style extends ArrayLike<string> {
  getPropertyValue(name: string): string;
  getPropertyPriority(name: string): string;
  setProperty(name: string, value: string, priority?: string): void;
  removeProperty(name: string): void;
}

export interface Rule {
  selectorText?: string;
  style: Style;
  media?: ArrayLike<string>;
  cssRules?: Rule[];
}

export interface Sheet {
  cssRules: Rule[];
}
