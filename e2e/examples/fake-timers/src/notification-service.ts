export class NotificationService {
  readonly received: string[] = [];
  private poller: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly fetchNew: () => Promise<string[]>) {}

  start(interval: number): void {
    this.stop();
    this.poller = setInterval(async () => this.received.push(...(await this.fetchNew())), interval);
  }

  stop(): void {
    clearInterval(this.poller);
  }
}
