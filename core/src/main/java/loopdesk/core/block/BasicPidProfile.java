package loopdesk.core.block;

import static loopdesk.core.block.BasicPid.GAIN;
import static loopdesk.core.block.BasicPid.MODE;
import static loopdesk.core.block.BasicPid.MODE_REQ;
import static loopdesk.core.block.BasicPid.OUT;
import static loopdesk.core.block.BasicPid.PV;
import static loopdesk.core.block.BasicPid.RATE;
import static loopdesk.core.block.BasicPid.RESET;
import static loopdesk.core.block.BasicPid.SAMPLE;
import static loopdesk.core.block.BasicPid.SP;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.Commands;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnWrites;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;
import loopdesk.core.profile.Weights;
import loopdesk.core.tuning.fit.Term;

/** BASIC_PID as the rest of Loopdesk sees it: all in counts, with a D action that has no lag. */
final class BasicPidProfile implements Algorithm {
  /** How far noise may take the process variable between two readings, in counts. */
  private static final double NOISE = 0.02 * Signals.FULL_SCALE;

  private BasicPidProfile() {}

  static ControllerProfile describe() {
    Scales counts =
        new Scales(
            Scales.Linear.SAME,
            Scales.COUNTS,
            0,
            Signals.FULL_SCALE,
            new Scales.Linear(Scales.COUNTS, 0),
            Scales.COUNTS);
    return new ControllerProfile(
        SP,
        PV,
        OUT,
        new Operation(
            List.of(new Operation.Switch(MODE_REQ, false, Mode.MANUAL, any -> true)),
            Optional.of(new Operation.ManualValue(OUT, now -> now.get(OUT), true)),
            List.of(),
            any -> false,
            now -> now.bool(MODE) == now.bool(MODE_REQ)),
        ProcessInput.direct(PV),
        new Actuator.Continuous(),
        Optional.of(
            new PidProfile(
                new BasicPidProfile(),
                any -> counts,
                any -> 0,
                Weighting.fixed(new Weights(1, 0)),
                Rehearsal.ownCode(BasicPidProfile::rehearse))),
        Commands.NONE,
        OwnWrites.tracking(OUT)
            .and((before, now) -> tookSetpoint(before, now) ? Set.of(SP) : Set.of()),
        // The setpoint that it has lost must then be written again, which is a step.
        any -> false,
        now -> now.seconds(SAMPLE),
        Optional.of(now -> now.get(OUT)));
  }

  /**
   * On its way into automatic, it sets the setpoint to the process variable. Any other value is
   * somebody's who came just after it.
   */
  private static boolean tookSetpoint(Instance before, Instance now) {
    return !before.bool(MODE)
        && now.bool(MODE)
        && now.get(SP) >= Math.min(before.get(PV), now.get(PV)) - NOISE
        && now.get(SP) <= Math.max(before.get(PV), now.get(PV)) + NOISE;
  }

  @Override
  public Map<Term, Variable> terms() {
    return new EnumMap<>(Map.of(Term.PROPORTIONAL, GAIN, Term.RESET, RESET, Term.RATE, RATE));
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return OptionalDouble.of(Double.POSITIVE_INFINITY);
  }

  @Override
  public Actions read(Instance now, double cycle) {
    boolean proportional = now.get(GAIN) != 0;
    double ti = now.seconds(RESET) > 0 ? now.seconds(RESET) : Double.POSITIVE_INFINITY;
    // A rectangular integral is a trapezoidal one plus a little P action.
    double factor = proportional ? 1 + cycle / (2 * ti) : 1;
    return new Actions(
        (proportional ? now.get(GAIN) : 1) * factor,
        ti * factor,
        Math.max(0, now.seconds(RATE)) / factor,
        cycle / 2,
        proportional);
  }

  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    double factor = 1 - cycle / (2 * actions.ti());
    Map<Variable, Double> values = new LinkedHashMap<>();
    values.put(GAIN, Algorithm.gain(actions.gain() * factor));
    values.put(RESET, Algorithm.time(RESET, actions.hasIntegral() ? actions.ti() * factor : 0));
    values.put(RATE, Algorithm.time(RATE, actions.td() / factor));
    return values;
  }

  private static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    db.setReal(SAMPLE, rest.cycleMillis());
    db.setInteger(OUT, counts(rest.output()));
    Block code = new BasicPid(db);
    return rest.fromManual(
        (setpoint, value) -> {
          db.setInteger(SP, counts(setpoint));
          db.setInteger(PV, counts(value));
          code.call();
          return db.integer(OUT);
        },
        manualMode -> db.setBool(MODE_REQ, !manualMode));
  }

  private static int counts(double value) {
    return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value)));
  }
}
