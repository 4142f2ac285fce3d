export default class GraphReporter {
  onRunComplete(): void {}
}
