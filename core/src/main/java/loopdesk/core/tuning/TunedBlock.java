package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Signals;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/**
 * The controller within an instance, and the conversion between its variables and a {@link Pid}.
 *
 * <p>A model leads from the block's output as it is recorded (LMN, after LMN_FAC) to the process
 * variable as the block holds it (PV, after PV_FAC). For a step controller the output is the
 * valve's position in per cent. Controllers are recognised by their variables, alone or as a part
 * of a multi-instance.
 */
public final class TunedBlock {
  private enum Form {
    /** CONT_C, PID_CP, PID_ES and their kin: TIME values and selector bits. */
    SELECTORS,
    /** CONT_S: no D action, and TI = 0 switches I off. */
    STEP,
    /** TCONT_CP: seconds, with D_F for the lag, and 0 switches an action off. */
    TEMPERATURE,
    /** BASIC_PID: milliseconds, a rectangular integral and a D action without lag. */
    BASIC
  }

  private static final Texts TEXT = Texts.of("tuning");
  private final Instance instance;
  private final BlockType type;
  private final int offset;
  private final String prefix;
  private final Form form;

  private TunedBlock(Instance instance, BlockType type, int offset, String prefix, Form form) {
    this.instance = instance.copy();
    this.type = type;
    this.offset = offset;
    this.prefix = prefix;
    this.form = form;
  }

  /**
   * The instance's controller, with a copy of its values; empty if it has none that can be tuned.
   */
  public static Optional<TunedBlock> find(Instance instance) {
    return find(instance, instance.type(), 0, "");
  }

  /** Like {@link #find}, but refuses an instance without a controller. */
  public static TunedBlock of(Instance instance) {
    return find(instance)
        .orElseThrow(() -> new InputException(TEXT.get("block.notTunable", instance.type())));
  }

  private static Optional<TunedBlock> find(
      Instance instance, BlockType type, int offset, String prefix) {
    Predicate<String> has = name -> type.find(name).filter(v -> v.kind().isEditable()).isPresent();
    boolean ideal = has.test("GAIN") && has.test("TI") && type.find("CYCLE").isPresent();
    Form form =
        has.test("reset") && has.test("rate") && has.test("gain")
            ? Form.BASIC
            : !ideal
                ? null
                : has.test("D_F")
                    ? Form.TEMPERATURE
                    : has.test("TD") && has.test("TM_LAG") ? Form.SELECTORS : Form.STEP;
    if (form != null) {
      return Optional.of(new TunedBlock(instance, type, offset, prefix, form));
    }
    return type.parts().stream()
        .flatMap(
            part ->
                find(instance, part.type(), offset + part.offset(), prefix + part.name() + ".")
                    .stream())
        .findFirst();
  }

  /** The type of the controller itself, which may be a part of the instance. */
  public BlockType type() {
    return type;
  }

  /** A copy of the controller's own data. */
  public Instance controller() {
    return Instance.over(type, instance.toBytes(), offset).copy();
  }

  /** The same block with these values stored. */
  public TunedBlock with(Map<Variable, Double> values) {
    TunedBlock changed = new TunedBlock(instance, type, offset, prefix, form);
    values.forEach(changed.instance::set);
    return changed;
  }

  /** The time between calls that the block has been told. */
  public double cycle() {
    double cycle = Math.rint(seconds(form == Form.BASIC ? "sample" : "CYCLE") * 1e6) / 1e6;
    if (!(cycle >= 0.001)) {
      throw new InputException(TEXT.get("goal.cycle"));
    }
    return cycle;
  }

  /** The same block, told another time between its calls. */
  public TunedBlock withCycle(double seconds) {
    Map<Variable, Double> values = new HashMap<>();
    putSeconds(values, form == Form.BASIC ? "sample" : "CYCLE", Goal.pi(seconds).cycle());
    return with(values);
  }

  /** Whether the lag of the D action can be chosen freely. */
  public boolean hasFilter() {
    return form == Form.SELECTORS;
  }

  public boolean hasDerivative() {
    return form != Form.STEP;
  }

  /** Whether the block drives a motor valve with open and close pulses. */
  public boolean isStepController() {
    return has("MTR_TM");
  }

  /** The lowest output, as it is recorded. */
  public double outputLow() {
    return Math.min(limit("LMN_LLM", 0), limit("LMN_HLM", 100));
  }

  /** The highest output, as it is recorded. */
  public double outputHigh() {
    return Math.max(limit("LMN_LLM", 0), limit("LMN_HLM", 100));
  }

  private double limit(String name, double percent) {
    return form == Form.BASIC
        ? percent * Signals.FULL_SCALE / 100
        : value(name, percent) * outputFactor() + outputOffset();
  }

  /** A recording in the block's own units. */
  public Recording inOwnUnits(Recording recording, SignalScale input, SignalScale output) {
    double perCent = Signals.FULL_SCALE / 100.0;
    if (form == Form.BASIC) {
      return recording.converted(
          u -> input == SignalScale.PERCENT ? u * perCent : u,
          y -> output == SignalScale.PERCENT ? y * perCent : y);
    }
    double span = value("NM_PIHR", 100) - value("NM_PILR", 0);
    double factor =
        has("NM_PVHR") ? (value("NM_PVHR", 0) - value("NM_PVLR", 0)) / span : value("PV_FAC", 1);
    double shift =
        has("NM_PVHR")
            ? value("NM_PVLR", 0) - factor * value("NM_PILR", 0)
            : value("PV_OFF", value("PV_OFFS", 0));
    // TCONT_CP reads temperature modules in tenths or hundredths of a degree.
    double mode = value("PER_MODE", 2);
    double counts = mode == 0 ? 10 : mode == 1 ? 100 : perCent;
    double outputFactor = outputFactor();
    double outputShift = outputOffset();
    return recording.converted(
        u ->
            switch (input) {
              case BLOCK -> u;
              case PERCENT -> u * outputFactor + outputShift;
              case COUNTS -> u / perCent;
            },
        y ->
            output == SignalScale.BLOCK
                ? y
                : y / (output == SignalScale.COUNTS ? counts : 1) * factor + shift);
  }

  private double outputOffset() {
    return isStepController() ? 0 : value("LMN_OFF", value("LMN_OFFS", 0));
  }

  /** The usual goal for this block: PID if it can, with its cycle, its filter and its pulses. */
  public Goal goal() {
    double filter =
        switch (form) {
          case BASIC -> Double.POSITIVE_INFINITY;
          case TEMPERATURE -> value("D_F", 0) >= 1 ? value("D_F", 0) : Goal.USUAL_FILTER;
          case SELECTORS, STEP -> Goal.USUAL_FILTER;
        };
    // A pulse waits, on average, for half of the shortest pulse and break.
    double pulses =
        isStepController() && has("PULSE_TM") && has("BREAK_TM")
            ? Math.max(0, seconds("PULSE_TM") + seconds("BREAK_TM")) / 2
            : 0;
    return Goal.pi(cycle())
        .withDerivative(hasDerivative())
        .withFilter(filter)
        .withActuatorDelay(pulses);
  }

  /** Like {@link #goal()}, and keeps this noise from moving the output by more than is usual. */
  public Goal goal(double noise) {
    return goal().withWear(noise, usualWear());
  }

  /** The usual bound on the output's jitter, in the output's own units. */
  public double usualWear() {
    double range = outputHigh() - outputLow();
    return Goal.USUAL_WEAR / 100 * (range > 0 ? range : 100);
  }

  /** False if the gain or a time is not a number, as in a damaged instance. */
  boolean isUsable() {
    return parameters().values().stream().allMatch(Double::isFinite);
  }

  /** The controller that the instance holds now. */
  public Pid present() {
    double cycle = cycle();
    if (form == Form.BASIC) {
      boolean proportional = value("gain", 0) != 0;
      double gain = proportional ? value("gain", 0) : 1;
      double ti = seconds("reset") > 0 ? seconds("reset") : Double.POSITIVE_INFINITY;
      // A rectangular integral is a trapezoidal one plus a little P action.
      double factor = proportional ? 1 + cycle / (2 * ti) : 1;
      return new Pid(
          gain * factor,
          ti * factor,
          Math.max(0, seconds("rate")) / factor,
          cycle / 2,
          proportional);
    }
    boolean integral = value("I_SEL", 1) != 0 && (form == Form.SELECTORS || seconds("TI") > 0);
    double td = hasDerivative() && value("D_SEL", 1) != 0 ? Math.max(0, seconds("TD")) : 0;
    double lag = td == 0 ? 0 : form == Form.TEMPERATURE ? td / goal().filter() : seconds("TM_LAG");
    return new Pid(
        value("GAIN", 0) * outputFactor(),
        integral ? Math.max(seconds("TI"), cycle / 2) : Double.POSITIVE_INFINITY,
        td,
        lag,
        value("P_SEL", 1) != 0);
  }

  /**
   * The values that make the block this controller, keyed by the variables of the whole instance.
   * Without D action, TD and TM_LAG are left alone where a switch turns them off.
   */
  public Map<Variable, Double> values(Pid pid) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    if (form == Form.BASIC) {
      double factor = 1 - cycle() / (2 * pid.ti());
      put(values, "gain", rounded(pid.gain() * factor));
      putSeconds(values, "reset", pid.hasIntegral() ? pid.ti() * factor : 0);
      putSeconds(values, "rate", pid.td() / factor);
      return values;
    }
    if (outputFactor() == 0) {
      throw new InputException(TEXT.get("block.noFactor"));
    }
    put(values, "GAIN", rounded(pid.gain() / outputFactor()));
    if (pid.hasIntegral() || !has("I_SEL")) {
      putSeconds(values, "TI", pid.hasIntegral() ? pid.ti() : 0);
    }
    if (pid.hasDerivative() || !has("D_SEL")) {
      putSeconds(values, "TD", pid.td());
      putSeconds(values, "TM_LAG", pid.lagAt(cycle()));
    }
    put(values, "P_SEL", pid.proportional() ? 1 : 0);
    put(values, "I_SEL", pid.hasIntegral() ? 1 : 0);
    put(values, "D_SEL", pid.hasDerivative() ? 1 : 0);
    return values;
  }

  /** The variables that decide the tuning, with the values that they have now. */
  public Map<Variable, Double> parameters() {
    Map<Variable, Double> values = new LinkedHashMap<>();
    for (String name :
        List.of("GAIN", "TI", "reset", "TD", "rate", "TM_LAG", "P_SEL", "I_SEL", "D_SEL")) {
      put(values, name, value(name, 0));
    }
    return values;
  }

  /** One of the {@link #parameters} for the screen; a dash if a switch has turned it off. */
  public String show(Variable variable) {
    if (!instance.applies(variable)) {
      return "–";
    }
    boolean time =
        variable.type() == S7Type.TIME
            || variable.unit() == Unit.SECONDS
            || variable.unit() == Unit.MILLISECONDS;
    return time
        ? Numbers.show(instance.seconds(variable)) + " s"
        : variable.type() == S7Type.REAL
            ? Numbers.show(instance.get(variable))
            : Literals.show(variable.type(), instance.get(variable));
  }

  private static double rounded(double gain) {
    if (!Float.isFinite((float) gain)) {
      throw new InputException(TEXT.get("model.badGain"));
    }
    return new BigDecimal(gain).round(new MathContext(5)).floatValue();
  }

  /** What the controller's per cent are multiplied by on their way to the recorded output. */
  public double outputFactor() {
    return isStepController() ? 1 : value("LMN_FAC", 1);
  }

  private boolean has(String name) {
    return type.find(name).isPresent();
  }

  private Variable variable(String name) {
    return instance.type().variable(prefix + name);
  }

  /** The controller's variable of this name, if it has one. */
  double value(String name, double absent) {
    return has(name) ? instance.get(variable(name)) : absent;
  }

  private boolean inSeconds(String name) {
    return form == Form.TEMPERATURE && variable(name).type() == S7Type.REAL;
  }

  private double seconds(String name) {
    return value(name, 0) / (inSeconds(name) ? 1 : 1000);
  }

  private void put(Map<Variable, Double> values, String name, double value) {
    if (has(name)) {
      values.put(variable(name), value);
    }
  }

  private void putSeconds(Map<Variable, Double> values, String name, double seconds) {
    if (has(name)) {
      double millis = Math.ceil(seconds * 1000 - 1e-6) + 0.0;
      put(values, name, inSeconds(name) ? (float) (millis / 1000) : millis);
    }
  }
}
