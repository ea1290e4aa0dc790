package loopdesk.core.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.health.cycle.Waves;
import org.jspecify.annotations.Nullable;

/**
 * Diagnoses one loop. The data are checked first; valve and tuning are then judged on the longest
 * unbroken time in automatic.
 */
@Internal
public final class Examination {
  public static final int FEWEST_SAMPLES = 100;

  /** The share of the time from which manual, or a limit, is worth a finding. */
  private static final double OFTEN = 0.1;

  /** The output's jitter, as a share of its span, from which noise wears the actuator. */
  private static final double JITTER = 0.015;

  private final LoopData data;
  private final OutputUse use;
  private final SensorState sensor;
  private final BitSet measured;
  private final @Nullable LoopData automatic;
  private final List<Diagnosis> found = new ArrayList<>();

  Examination(LoopData data) {
    this.data = data;
    use = OutputUse.of(data);
    sensor = SensorState.of(data);
    measured = Runs.where(data.size(), data::measured);
    BitSet free = (BitSet) measured.clone();
    free.andNot(use.manual());
    free.andNot(sensor.frozen());
    // A cycle may touch a limit; a long stay there says nothing about valve or tuning.
    free.andNot(Runs.bits(Runs.of(use.limited(), Math.max(FEWEST_SAMPLES, data.size() / 10))));
    automatic =
        Runs.of(free, FEWEST_SAMPLES).stream()
            .max(Comparator.comparingInt(Runs.Run::size))
            .map(run -> data.slice(run.from(), run.to()))
            .orElse(null);
  }

  public static LoopHealth of(LoopData data) {
    return new Examination(data).result();
  }

  Optional<Judgement.Case> evidence() {
    return Optional.ofNullable(automatic)
        .map(
            part ->
                Judgement.Case.of(Motion.of(part), share(use.limited()) > 0.02, sensor.quantum()));
  }

  private LoopHealth result() {
    checkData();
    Motion motion = null;
    Judgement judgement = Judgement.NONE;
    Judgement.Case seen = evidence().orElse(null);
    if (seen != null) {
      motion = seen.motion();
      judgement = Judgement.of(seen, ValveSigns.fitted());
      Optional.ofNullable(judgement.diagnosis()).ifPresent(found::add);
      checkControl(motion);
    } else if (found.isEmpty()) {
      add(Cause.TOO_LITTLE_DATA, "too_little_data.seen", FEWEST_SAMPLES);
    }
    double[] error =
        automatic == null || !data.hasSetpoint()
            ? new double[] {Double.NaN}
            : Waves.minus(automatic.setpoint(), automatic.value());
    return new LoopHealth(
        data.name(),
        data.kind(),
        data.setup(),
        new Measures(
            measured.cardinality() * data.step(),
            share(use.manual()),
            share(use.limited()),
            use.travel(),
            use.reversals(),
            sensor.noise(),
            Waves.mean(error),
            Math.hypot(Waves.mean(error), Waves.deviation(error))),
        found,
        motion != null && (motion.oscillates() || Boolean.TRUE.equals(judgement.stiction()))
            ? motion.oscillation()
            : null,
        judgement.stiction(),
        judgement.proven(),
        Curves.of(data),
        motion == null ? null : motion.exhibits(),
        Tunable.stretches(data, use.manual()));
  }

  private void checkData() {
    if (!sensor.frozen().isEmpty()) {
      found.add(
          Diagnosis.of(
              Cause.FROZEN,
              Certainty.LIKELY,
              "frozen.seen",
              Numbers.showSeconds(sensor.frozen().cardinality() * data.step())));
    }
    if (share(use.manual()) > OFTEN) {
      found.add(
          Diagnosis.of(
              Cause.MANUAL,
              use.manualSeen() ? Certainty.CERTAIN : Certainty.LIKELY,
              use.manualSeen() ? "manual.seen" : "manual.inferred",
              Math.round(100 * share(use.manual()))));
    }
    if (share(use.limited()) > OFTEN) {
      add(Cause.SATURATED, "saturated.seen", Math.round(100 * share(use.limited())));
    }
    if (sensor.compression() > 3) {
      add(Cause.COMPRESSED, "compressed.seen", Math.round(sensor.compression()));
    }
  }

  private void checkControl(Motion motion) {
    LoopData part = motion.data();
    double[] error = Waves.minus(part.setpoint(), part.value());
    double spread = Waves.deviation(error);
    if (found.stream().noneMatch(one -> one.cause() == Cause.QUANTISED)
        && sensor.quantum() > 0.5 * spread
        && sensor.quantum() > 1e-3 * Math.abs(Waves.mean(part.value()))) {
      add(Cause.QUANTISED, "quantised.seen", sensor.quantum());
    }
    double jitter = Waves.noise(part.output());
    boolean fastCycle = motion.oscillates() && motion.rhythm().period() < 20;
    if (!fastCycle && sensor.noise() > 0.5 * spread && jitter > JITTER * use.span()) {
      add(Cause.NOISY, "noisy.seen", sensor.noise(), jitter);
    }
    if (data.hasSetpoint() && hasOffset(part, error)) {
      add(
          Cause.OFFSET,
          data.setup().integral() ? "offset.seen" : "offset.noIntegral",
          Waves.mean(error));
    } else if (!motion.oscillates()
        && found.stream().noneMatch(one -> one.cause().weight() >= Cause.BACKLASH.weight())) {
      Sluggishness.of(part).ifPresent(found::add);
    }
  }

  /** In each quarter of the time, on the same side, and beyond noise, steps and the dead band. */
  private boolean hasOffset(LoopData part, double[] error) {
    double mean = Waves.mean(error);
    double least =
        data.setup().deadBand()
            + Math.max(
                Math.max(sensor.noise(), sensor.quantum()),
                Math.max(
                    0.5 * Waves.deviation(error), 2e-3 * Math.abs(Waves.mean(part.setpoint()))));
    return Math.abs(mean) > least
        && Arrays.stream(Waves.averaged(error, error.length / 4))
            .allMatch(quarter -> quarter / mean > 0.3);
  }

  private double share(BitSet samples) {
    BitSet both = (BitSet) samples.clone();
    both.and(measured);
    return both.cardinality() / (double) Math.max(1, measured.cardinality());
  }

  private void add(Cause cause, String key, Object... figures) {
    found.add(Diagnosis.of(cause, Certainty.CERTAIN, key, figures));
  }
}
