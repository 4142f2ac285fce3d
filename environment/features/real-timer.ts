export interface RealTimer {
  kind: string;
  /** Whether it would keep the process alive. */
  isPending(): boolean;
  /** Whether it has fired for the last time, or was cleared. */
  isOver(): boolean;
  stop(): void;
  /** Absent for a window's timers, which end with the window under Jest too. */
  late?: {
    /** When it will fire for the last time, on the event loop's clock. */
    endsAt(): number;
    unref(): void;
  };
}
