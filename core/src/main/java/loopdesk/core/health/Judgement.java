package loopdesk.core.health;

import loopdesk.core.base.Numbers;
import loopdesk.core.health.cycle.Excerpt;
import loopdesk.core.health.cycle.Shapes;
import loopdesk.core.health.cycle.ValveFit;
import loopdesk.core.health.cycle.Waves;
import org.jspecify.annotations.Nullable;

/**
 * Names the cause of a loop's motion: first the valve, then what is left.
 *
 * @param stiction null for "cannot tell"
 * @param proven whether a model of a faulty valve explains the record clearly best
 */
record Judgement(@Nullable Diagnosis diagnosis, @Nullable Boolean stiction, boolean proven) {
  static final Judgement NONE = new Judgement(null, null, false);

  /** With fewer samples to a cycle, no shape can be seen. */
  private static final double COARSE = 6;

  /** Degrees of controller lag from which a level's cycle is that of two integrators. */
  private static final double INTEGRAL_LAG = 50;

  /** What the judgement is made from. */
  record Case(Motion motion, ValveFit valve, ValveSigns signs, boolean limited, boolean stepped) {
    static Case of(Motion motion, boolean limited, double quantum) {
      Excerpt excerpt = motion.excerpt();
      ValveFit valve = ValveFit.of(excerpt);
      return new Case(
          motion,
          valve,
          ValveSigns.of(motion.rhythm(), excerpt, valve),
          limited,
          quantum > 0 && excerpt.swing(excerpt.value()) < 3.5 * quantum);
    }
  }

  static Judgement of(Case seen, double[] weights) {
    Motion motion = seen.motion;
    Excerpt excerpt = motion.excerpt();
    boolean cycles = motion.oscillates();
    if (!(Waves.deviation(excerpt.output()) > 0)) {
      return new Judgement(cycles ? unknown(motion) : null, null, false);
    }
    if (seen.stepped) {
      // Steps of the sensor look like those of a valve, and start a cycle of their own.
      return new Judgement(
          cycles ? say(Cause.QUANTISED, Certainty.LIKELY, "quantised.cycle", motion) : null,
          false,
          false);
    }
    double chance = seen.signs.probability(weights);
    // A small gain may also come from sampling a fast cycle, and a narrow band from a limit.

    boolean proven =
        seen.valve.isProven()
            && (!cycles || chance > 0.25 || seen.valve.gain() > 0.04)
            && seen.valve.band()
                > (chance > 0.5 && !seen.limited ? 0.1 : 0.45) * excerpt.swing(excerpt.output());
    boolean pureSine = excerpt.steadiness() > (seen.signs.abruptness() < 0.12 ? 0.97 : 0.985);
    // A level that its I action swings also stands while the output moves.
    boolean swung = motion.data().kind() == LoopKind.LEVEL && excerpt.controllerLag() > 60;
    boolean suspect =
        chance > (swung ? 0.8 : 0.5)
            && (cycles || (motion.rhythm().regularity() > 0.33 && excerpt.count() >= 6))
            && motion.rhythm().period() >= COARSE
            && seen.valve.gain() > -0.005
            && Shapes.pace(excerpt) > 0.6
            && (!seen.limited || seen.signs.abruptness() > 0.05)
            && !pureSine;
    if (motion.data().setup().valve() && (proven || suspect)) {
      return ofValve(seen, proven, chance);
    }
    boolean open =
        cycles && !seen.limited && !pureSine && chance > 0.35 && seen.valve.gain() > -0.01;
    Diagnosis other = cycles ? ofLinear(seen) : ofRinging(motion);
    return open && other != null && other.cause() != Cause.TOO_MUCH_INTEGRAL
        ? new Judgement(unknown(motion), null, false)
        : new Judgement(other, false, false);
  }

  /**
   * Play alone keeps only an integrating process cycling, and then the valve moves with the output.
   */
  private static Judgement ofValve(Case seen, boolean proven, double chance) {
    Motion motion = seen.motion;
    Excerpt excerpt = motion.excerpt();
    ValveFit valve = seen.valve;
    LoopKind kind = motion.data().kind();
    double swing = excerpt.swing(excerpt.output());
    boolean hunts = motion.oscillates() || Shapes.pace(excerpt) > 0.62;
    boolean mayIntegrate =
        kind == LoopKind.LEVEL || (kind == LoopKind.OTHER && excerpt.controllerLag() < 45);
    boolean play =
        proven
            && (hunts
                ? valve.jumpGain() < 0.02 * valve.gain()
                    && mayIntegrate
                    && valve.band()
                        < (kind == LoopKind.LEVEL && valve.jump() == 0 ? 1.05 : 0.86) * swing
                    && !motion.data().isLed()
                : valve.jump() == 0
                    || (valve.jumpGain() < 0.3 * valve.gain()
                        && excerpt.controllerLag() > INTEGRAL_LAG));
    if (play) {
      return new Judgement(
          Diagnosis.of(Cause.BACKLASH, Certainty.LIKELY, "backlash.seen", valve.band()),
          false,
          true);
    }
    Certainty certainty = chance > 0.8 ? Certainty.LIKELY : Certainty.POSSIBLE;
    return new Judgement(
        proven
            ? Diagnosis.of(Cause.STICTION, certainty, "stiction.fitted", valve.band())
            : Diagnosis.of(Cause.STICTION, Certainty.POSSIBLE, "stiction.shape", swing),
        true,
        proven);
  }

  private static Diagnosis ofLinear(Case seen) {
    Motion motion = seen.motion;
    Excerpt excerpt = motion.excerpt();
    LoopKind kind = motion.data().kind();
    double lag = excerpt.controllerLag();
    if (motion.follows()) {
      return say(Cause.OUTSIDE, Certainty.LIKELY, "outside.setpoint", motion);
    }
    double count = excerpt.count();
    boolean waxes = excerpt.waxing() > 0.15;
    if (!seen.limited && !waxes && excerpt.steadiness() > 0.9 && count >= 6) {
      // Where P action alone answers, the period may as well be the loop's own.
      return lag < 11
          ? unknown(motion)
          : say(Cause.OUTSIDE, Certainty.POSSIBLE, "outside.steady", motion);
    }
    if (lag > INTEGRAL_LAG
        && (kind == LoopKind.LEVEL || (kind == LoopKind.OTHER && lag > 60 && waxes))) {
      return integral(lag, kind == LoopKind.LEVEL ? Certainty.LIKELY : Certainty.POSSIBLE);
    }
    if ((waxes || seen.limited) && motion.rhythm().regularity() > 0.6 && count >= 8) {
      return say(
          Cause.TIGHT_TUNING,
          Certainty.POSSIBLE,
          seen.limited ? "tight_tuning.limits" : "tight_tuning.seen",
          motion);
    }
    return unknown(motion);
  }

  /** A level that swings only after each upset, at a period that its I action decides. */
  private static @Nullable Diagnosis ofRinging(Motion motion) {
    double lag = motion.excerpt().controllerLag();
    return motion.data().kind() == LoopKind.LEVEL
            && lag > 60
            && lag < 85
            && motion.rhythm().regularity() > 0.2
        ? integral(lag, Certainty.POSSIBLE)
        : null;
  }

  private static Diagnosis integral(double lag, Certainty certainty) {
    return Diagnosis.of(
        Cause.TOO_MUCH_INTEGRAL, certainty, "too_much_integral.seen", Math.round(lag));
  }

  private static Diagnosis unknown(Motion motion) {
    return say(Cause.OSCILLATION, Certainty.CERTAIN, "oscillation.seen", motion);
  }

  private static Diagnosis say(Cause cause, Certainty certainty, String key, Motion motion) {
    return Diagnosis.of(cause, certainty, key, Numbers.showSeconds(motion.seconds()));
  }
}
