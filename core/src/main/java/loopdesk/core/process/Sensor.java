package loopdesk.core.process;

import java.util.Arrays;
import java.util.SplittableRandom;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** What every process ends in: dead time, the ambient value, noise and quantisation. */
final class Sensor {
  private static final int LONGEST_DEAD_TIME = 7_200_000;

  /** A process's variables for this. */
  record Variables(
      Variable deadTime,
      Variable ambient,
      Variable noise,
      Variable resolution,
      Variable seed,
      Variable restart,
      Variable cycle,
      Variable output) {
    /** Declares the remaining inputs, and the first output. */
    static Variables declare(Declaration d) {
      return new Variables(
          d.time("DEAD_TM", 0).range(0, LONGEST_DEAD_TIME).group("sensor").in(),
          d.real("DISV_OUT", 0).unit(Unit.PROCESS).group("disturbance").in(),
          d.real("NOISE", 0).unit(Unit.PROCESS).min(0).group("sensor").in(),
          d.real("QUANT", 0).unit(Unit.PROCESS).min(0).group("sensor").in(),
          d.of("SEED", S7Type.DINT, 1).group("sensor").in(),
          d.bool("COM_RST", false).kind(Kind.SIGNAL).in(),
          d.time("CYCLE", 100).min(1).kind(Kind.SIGNAL).role(Role.CYCLE).in(),
          d.real("OUTV", 0).unit(Unit.PROCESS).role(Role.PROCESS_VALUE).group("sensor").out());
    }
  }

  private final Instance db;
  private SplittableRandom random = new SplittableRandom(0);

  /** A ring whose length is a power of two; it grows with the dead time. */
  private double[] past = new double[2];

  private int newest;

  Sensor(Instance db) {
    this.db = db;
  }

  /** Starts from rest at a value, with the noise at the start of its sequence. */
  void settle(Variables of, double value) {
    random = new SplittableRandom(db.millis(of.seed));
    Arrays.fill(past, value);
    db.setReal(of.output, value + db.real(of.ambient));
  }

  /** Takes the true value after a step. The variables come as a constant, for the JIT to fold. */
  void measure(Variables of, double value) {
    newest = (newest + 1) & (past.length - 1);
    past[newest] = value;
    int deadTime = Math.min(db.millis(of.deadTime), LONGEST_DEAD_TIME);
    double measured =
        (deadTime > 0 ? delayed((double) deadTime / Math.max(1, db.millis(of.cycle))) : value)
            + db.real(of.ambient);
    if (db.real(of.noise) > 0) {
      measured += db.real(of.noise) * random.nextGaussian();
    }
    double resolution = db.real(of.resolution);
    db.setReal(
        of.output, resolution > 0 ? resolution * Math.rint(measured / resolution) : measured);
  }

  private double delayed(double steps) {
    int whole = (int) steps;
    if (whole + 2 > past.length) {
      grow(Integer.highestOneBit(whole + 1) * 2);
    }
    double later = past[(newest - whole) & (past.length - 1)];
    return later + (steps - whole) * (past[(newest - whole - 1) & (past.length - 1)] - later);
  }

  private void grow(int length) {
    double[] longer = new double[length];
    for (int age = 0; age < length; age++) {
      longer[length - 1 - age] =
          past[(newest - Math.min(age, past.length - 1)) & (past.length - 1)];
    }
    past = longer;
    newest = length - 1;
  }
}
