package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.BACK_UP_TI;
import static loopdesk.core.compact.Compact.CALL_INTERVAL;
import static loopdesk.core.compact.Compact.CURRENT_SETPOINT;
import static loopdesk.core.compact.Compact.CYCLE;
import static loopdesk.core.compact.Compact.DEAD_ZONE;
import static loopdesk.core.compact.Compact.DISTURBANCE;
import static loopdesk.core.compact.Compact.D_WEIGHTING;
import static loopdesk.core.compact.Compact.ERROR_BITS;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INPUT;
import static loopdesk.core.compact.Compact.INPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.INPUT_PER;
import static loopdesk.core.compact.Compact.INPUT_PER_ON;
import static loopdesk.core.compact.Compact.INPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.INTEGRAL_SUM;
import static loopdesk.core.compact.Compact.INVERT_CONTROL;
import static loopdesk.core.compact.Compact.LOAD_BACK_UP;
import static loopdesk.core.compact.Compact.LOWER_POINT_IN;
import static loopdesk.core.compact.Compact.LOWER_POINT_OUT;
import static loopdesk.core.compact.Compact.MANUAL_ENABLE;
import static loopdesk.core.compact.Compact.MANUAL_VALUE;
import static loopdesk.core.compact.Compact.MODE;
import static loopdesk.core.compact.Compact.MODE_ACTIVATE;
import static loopdesk.core.compact.Compact.OUTPUT;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_PER;
import static loopdesk.core.compact.Compact.OUTPUT_PWM;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.P_WEIGHTING;
import static loopdesk.core.compact.Compact.RESET;
import static loopdesk.core.compact.Compact.RUN_MODE_BY_STARTUP;
import static loopdesk.core.compact.Compact.SCALED_INPUT;
import static loopdesk.core.compact.Compact.SETPOINT;
import static loopdesk.core.compact.Compact.SETPOINT_LIMIT_H;
import static loopdesk.core.compact.Compact.SETPOINT_LIMIT_L;
import static loopdesk.core.compact.Compact.SETPOINT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.SETPOINT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.START_ESTIMATION;
import static loopdesk.core.compact.Compact.STATE;
import static loopdesk.core.compact.Compact.TD;
import static loopdesk.core.compact.Compact.TD_FILT_RATIO;
import static loopdesk.core.compact.Compact.TI;
import static loopdesk.core.compact.Compact.UPPER_POINT_IN;
import static loopdesk.core.compact.Compact.UPPER_POINT_OUT;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.block.Block;
import loopdesk.core.block.Signals;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.SignalPath;
import loopdesk.core.db.SignalPath.Element;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.PidProfile;
import loopdesk.core.profile.ProcessInput;
import loopdesk.core.profile.Rehearsal;
import loopdesk.core.profile.Scales;
import loopdesk.core.profile.Weighting;
import loopdesk.core.profile.Weights;

/** PID_Compact as the rest of Loopdesk sees it. */
final class CompactProfile {
  private CompactProfile() {}

  static ControllerProfile describe(BlockType type) {
    ProcessInput.Analog analog =
        ProcessInput.Analog.between(
            INPUT_PER,
            INPUT_PER_ON,
            List.of(LOWER_POINT_IN, UPPER_POINT_IN),
            Signals.FULL_SCALE,
            List.of(LOWER_POINT_OUT, UPPER_POINT_OUT));
    return new ControllerProfile(
        SETPOINT,
        SCALED_INPUT,
        OUTPUT,
        new Operation(
            List.of(Operation.Switch.to(Mode.MANUAL, MANUAL_ENABLE)),
            Optional.of(Operation.ManualValue.like(MANUAL_VALUE, OUTPUT)),
            List.of(),
            now -> Codes.isTuning(now.integer(STATE)),
            now ->
                now.integer(STATE) == (now.bool(MANUAL_ENABLE) ? Codes.MANUAL : now.integer(MODE)),
            new Operation.States(CompactProfile::mode, CompactProfile::intoAutomatic)),
        ProcessInput.either(INPUT, analog),
        new Actuator.Relays(OUTPUT_PWM, any -> Optional.empty(), any -> false),
        Optional.of(
            new PidProfile(
                new CompactAlgorithm(),
                now ->
                    Scales.inPerCent(
                        Scales.Linear.SAME,
                        now.get(OUTPUT_LOWER_LIMIT),
                        now.get(OUTPUT_UPPER_LIMIT),
                        analog.read().apply(now)),
                now -> now.get(DEAD_ZONE),
                weighting(),
                Rehearsal.ownCode(CompactProfile::rehearse))),
        CompactParameters.commands(type),
        CompactProfile::ownWrites,
        now ->
            now.get(TI) > 0
                && (now.get(BACK_UP_TI) > 0 || !now.bool(LOAD_BACK_UP))
                && now.integer(MODE) == Codes.AUTOMATIC,
        now -> CompactPid.calls(now) * CompactPid.call(now),
        Optional.empty());
  }

  /** The kick of the D action goes first, and then the P action's share. */
  private static Weighting weighting() {
    Stream<Map<Variable, Double>> calmer =
        IntStream.rangeClosed(0, 20).mapToObj(i -> weights((20 - i) / 20.0, 0));
    return new Weighting(
        now -> new Weights(now.get(P_WEIGHTING), now.get(D_WEIGHTING)),
        Stream.concat(Stream.of(weights(1, 1)), calmer).toList());
  }

  private static Map<Variable, Double> weights(double proportional, double derivative) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    values.put(P_WEIGHTING, proportional);
    values.put(D_WEIGHTING, derivative);
    return values;
  }

  /** A DB that has never run is in State 0, and will start as its Mode says. */
  static boolean awaitsStart(Instance now) {
    return now.integer(STATE) == Codes.INACTIVE
        && now.bool(RUN_MODE_BY_STARTUP)
        && !now.bool(RESET)
        && now.get(ERROR_BITS) == 0;
  }

  /** Automatic counts only while Mode agrees: leaving manual leads to whatever that holds. */
  private static Mode mode(Instance now) {
    int state = now.integer(awaitsStart(now) ? MODE : STATE);
    if (state == Codes.MANUAL) {
      return now.integer(MODE) == Codes.AUTOMATIC && !now.bool(MANUAL_ENABLE)
          ? Mode.AUTOMATIC
          : Mode.MANUAL;
    }
    return state == Codes.AUTOMATIC && now.integer(MODE) == state
        ? Mode.AUTOMATIC
        : Mode.OVERRIDDEN;
  }

  private static Map<Variable, Double> intoAutomatic(Instance now) {
    boolean byItself =
        now.bool(MANUAL_ENABLE)
            || now.integer(STATE) == Codes.AUTOMATIC
            || (awaitsStart(now) && now.integer(MODE) != Codes.INACTIVE);
    return byItself
        ? Map.of(MODE, (double) Codes.AUTOMATIC)
        : Map.of(MODE, (double) Codes.AUTOMATIC, MODE_ACTIVATE, 1.0);
  }

  private static Set<Variable> ownWrites(Instance before, Instance now) {
    Set<Variable> own = new HashSet<>(List.of(LOAD_BACK_UP, START_ESTIMATION, CALL_INTERVAL));
    Map<Variable, Variable> copies = CompactParameters.copies(now.type());
    if (Codes.isTuning(before.integer(STATE)) || Codes.isTuning(now.integer(STATE))) {
      own.addAll(copies.keySet());
      own.addAll(copies.values());
      own.add(MODE);
    }
    copies.forEach(
        (inForce, copy) -> {
          if (Change.same(now.get(inForce), before.get(copy))) {
            own.add(inForce);
          }
        });
    return own;
  }

  static SignalPath path() {
    return new SignalPath(
        List.of(
            Element.of("limit", CURRENT_SETPOINT).limitingAt(SETPOINT_LIMIT_H, SETPOINT_LIMIT_L)),
        List.of(Element.of("scale", UPPER_POINT_OUT, LOWER_POINT_OUT).when(INPUT_PER_ON)),
        List.of(Element.of("gain", GAIN, INVERT_CONTROL)),
        List.of(
            Element.of("proportional", P_WEIGHTING),
            Element.of("integral", TI, INTEGRAL_SUM).when(TI),
            Element.of("derivative", TD, TD_FILT_RATIO, D_WEIGHTING).when(TD)),
        List.of(
            new Element(
                "mode",
                List.of(STATE, MANUAL_VALUE),
                any -> true,
                now -> now.integer(STATE) != Codes.AUTOMATIC,
                Optional.empty()),
            new Element(
                "limit",
                List.of(OUTPUT_UPPER_LIMIT, OUTPUT_LOWER_LIMIT),
                any -> true,
                now ->
                    now.get(OUTPUT) >= now.get(OUTPUT_UPPER_LIMIT)
                        || now.get(OUTPUT) <= now.get(OUTPUT_LOWER_LIMIT),
                Optional.empty())),
        Optional.of(Element.of("pulseFormer", CYCLE, OUTPUT_PWM)),
        List.of(OUTPUT, OUTPUT_PER));
  }

  private static DoubleBinaryOperator rehearse(Instance db, Rehearsal.Rest rest) {
    db.resetResults();
    Stream.of(INPUT_PER_ON, RESET, LOAD_BACK_UP, MODE_ACTIVATE, DISTURBANCE)
        .forEach(input -> db.set(input, 0));
    Stream.of(INPUT_UPPER_LIMIT, SETPOINT_UPPER_LIMIT)
        .forEach(limit -> db.setReal(limit, Float.MAX_VALUE));
    Stream.of(INPUT_LOWER_LIMIT, SETPOINT_LOWER_LIMIT)
        .forEach(limit -> db.setReal(limit, -Float.MAX_VALUE));
    Stream.of(CYCLE, CALL_INTERVAL).forEach(time -> db.setReal(time, rest.cycleMillis() / 1000.0));
    db.setInteger(MODE, Codes.AUTOMATIC);
    db.setReal(MANUAL_VALUE, rest.output());
    if (!(db.real(TI) > 0)) {
      db.setReal(
          DISTURBANCE,
          rest.output() + CompactPid.gain(db) * (1 - db.real(P_WEIGHTING)) * rest.processValue());
    }
    Block code = new CompactBlock(db);
    return rest.fromManual(
        (setpoint, value) -> {
          db.setReal(SETPOINT, setpoint);
          db.setReal(INPUT, value);
          code.call();
          return db.real(OUTPUT);
        },
        manual -> db.setBool(MANUAL_ENABLE, manual));
  }
}
