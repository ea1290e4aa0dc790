package loopdesk.core.guided;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.tuning.Identifier;

/**
 * Measures a valve's backlash and stiction. In manual it takes the output through a staircase of
 * small steps: out one way, twice as far back, and out again.
 */
@Internal
public final class ValveTest implements Experiment {
  private static final Texts TEXT = Texts.of("guided");

  /** The steps from the resting output to either end of the staircase. */
  static final int REACH = 6;

  private static final int STEPS = 5 * REACH;

  /** The rest before the first step lasts two holds; the others are to spare. */
  private static final int HOLDS = STEPS + 5;

  private final StepTest rules;
  private final double step;
  private final double hold;
  private final Lever lever;
  private final Observations seen = new Observations(false);
  private final double[] times = new double[STEPS];
  private int taken = -1;
  private double since;
  private volatile boolean complete;

  /**
   * @param wired the settings that the program is known to move
   * @throws InputException if the loop has no room for the staircase, or the time is too short
   */
  ValveTest(Instance start, double step, Limits limits, Set<Variable> wired) {
    // An output step as far as each end has the same needs, and is disturbed by the same things.
    rules =
        new StepTest(
            start, Excitation.OUTPUT, REACH * step, limits, false, wired, Identifier::identify);
    lever =
        new Lever(
            new StepTest(start, Excitation.OUTPUT, -REACH * step, limits).start(),
            Excitation.OUTPUT);
    this.step = step;
    hold = Math.min(3 * StepTest.pace(start), limits.time().toSeconds() / (double) HOLDS);
    double least = Math.max(StepTest.pace(start) / 10, 5 * period().toMillis() / 1000.0);
    if (hold < least) {
      throw new InputException(
          TEXT.get("valve.time", STEPS, Numbers.showSeconds(Math.ceil(least * HOLDS / 60) * 60)));
    }
  }

  /** Only an output that stands for a position can show what the valve makes of it. */
  static boolean suits(Instance instance) {
    return StepTest.suits(instance)
        && ControllerProfile.of(instance.type()).actuator() instanceof Actuator.Continuous;
  }

  /** Steps of half a per cent, within the limits of an output step. */
  static Suggestion suggestion(Instance now) {
    Suggestion output = Suggestion.of(now, Excitation.OUTPUT);
    long minutes =
        (long) Math.ceil(Math.max(5, Math.min(720, 2 * HOLDS * StepTest.pace(now) / 60)));
    return new Suggestion(
        output.step() / 20,
        new Limits(output.limits().low(), output.limits().high(), Duration.ofMinutes(minutes)));
  }

  /** Where the output is after so many steps, counted in steps from its rest. */
  static int stair(int taken) {
    return taken <= REACH ? taken : taken <= 3 * REACH ? 2 * REACH - taken : taken - 4 * REACH;
  }

  /** What the staircase showed, once it is complete. It takes a moment to work out. */
  public Optional<ValveFinding> finding() {
    return complete
        ? Optional.of(StairFit.of(seen.since(times[0] - hold), times, Math.abs(step)))
        : Optional.empty();
  }

  @Override
  public Turn advance(Instance now, double seconds) {
    if (taken < 0) {
      taken = 0;
      since = seconds;
      return Turn.writing(status(), lever.hold(now));
    }
    if (seconds - since < (taken == 0 ? 2 * hold : hold)) {
      return Turn.waiting(status());
    }
    if (taken == STEPS) {
      complete = true;
      return Turn.ending(status(), Ending.of(Ending.Cause.DONE, "valve"));
    }
    if (taken == 0) {
      lever.rest(now);
    }
    times[taken++] = seconds;
    since = seconds;
    return Turn.writing(status(), lever.towards(stair(taken) * step, now, true, 0));
  }

  private Status status() {
    int leg = taken <= REACH ? 1 : taken <= 3 * REACH ? 2 : 3;
    return taken == 0
        ? new Status(TEXT.get("phase.rest"), TEXT.get("rest.measuring"), 2 * hold)
        : new Status(
            TEXT.get("valve.leg", leg),
            TEXT.get("valve.step", taken, STEPS),
            (leg == 1 ? 1 : 2) * REACH * hold);
  }

  @Override
  public void sample(Instance now, double seconds) {
    seen.add(now, seconds);
  }

  @Override
  public Instance start() {
    return rules.start();
  }

  @Override
  public Limits limits() {
    return rules.limits();
  }

  @Override
  public Duration period() {
    return rules.period();
  }

  @Override
  public Set<Variable> watched() {
    return rules.watched();
  }

  @Override
  public boolean isDisturbedBy(Change change) {
    return rules.isDisturbedBy(change);
  }

  @Override
  public List<Map<Variable, Double>> restoring() {
    return lever.restoring();
  }
}
