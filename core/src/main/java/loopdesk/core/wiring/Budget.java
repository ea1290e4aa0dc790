package loopdesk.core.wiring;

import loopdesk.core.base.Progress;

/**
 * Bounds the work on one program. Whatever takes time or stays in memory is paid for here, so the
 * bound holds for both, and gives the same result on every machine.
 */
final class Budget {
  /** An instruction costs 1; these cost more because they are kept. */
  static final int WRITE = 6;

  static final int VALUE = 4;
  static final int CONDITION = 12;
  static final int LOOK_UP = 1000;

  private static final int BETWEEN_REPORTS = 100_000;

  /** The work was stopped half way. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  private final Progress progress;
  private long limit;
  private long spent;
  private long nextReport;

  Budget(long limit, Progress progress) {
    this.limit = limit;
    this.progress = progress;
  }

  void spend(int units) {
    spent += units;
    if (spent > limit) {
      throw new Spent();
    }
    if (spent > nextReport) {
      nextReport = spent + BETWEEN_REPORTS;
      progress.report(-1, "");
    }
  }

  long spent() {
    return spent;
  }

  /** Whether there is still room for work that only makes the answer sharper. */
  boolean isAmple() {
    return spent < limit / 4;
  }

  /** Starts on another job, which may cost this much. */
  void renew(long units) {
    limit = spent + units;
  }
}
