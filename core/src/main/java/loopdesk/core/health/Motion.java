package loopdesk.core.health;

import java.util.Arrays;
import java.util.List;
import loopdesk.core.health.cycle.Excerpt;
import loopdesk.core.health.cycle.Rhythm;
import loopdesk.core.health.cycle.Spectrum;
import loopdesk.core.health.cycle.Waves;

/**
 * How a loop moves during an unbroken time in automatic: its rhythm, and the part that shows it.
 */
record Motion(LoopData data, Spectrum spectrum, Rhythm rhythm, Excerpt excerpt) {
  private static final int MOST_WAVE = 4096;
  private static final int SHOWN_CYCLES = 8;

  static Motion of(LoopData data) {
    double[] error = Rhythm.clipped(Waves.minus(data.setpoint(), data.value()));
    Spectrum spectrum = Spectrum.of(error);
    Rhythm rhythm = Rhythm.of(error, spectrum);
    // A small cycle is clearer in the output, which sums it; a good slave's is in neither.
    for (double[] other :
        data.isLed() ? List.of(data.output(), data.value()) : List.of(data.output())) {
      if (!rhythm.repeats()) {
        rhythm = rhythmOf(other, rhythm);
      }
    }
    return new Motion(
        data,
        spectrum,
        rhythm,
        Excerpt.of(data.setpoint(), data.value(), data.output(), rhythm.period()));
  }

  private static Rhythm rhythmOf(double[] signal, Rhythm otherwise) {
    int block = Math.max(1, (int) (otherwise.period() / 32));
    double[] few = Waves.averaged(signal, block);
    double[] x =
        Rhythm.clipped(
            Waves.levelled(few, Math.min(few.length / 2.0, 6 * otherwise.period() / block)));
    Rhythm found = Rhythm.of(x, Spectrum.of(x));
    return found.repeats()
        ? new Rhythm(found.period() * block, found.regularity(), true)
        : otherwise;
  }

  /** A ripple in the last digits of a simulation is none. */
  boolean oscillates() {
    return rhythm.repeats()
        && excerpt.swing(excerpt.value()) > 1e-5 * Math.abs(Waves.mean(excerpt.value()));
  }

  double seconds() {
    return rhythm.period() * data.step();
  }

  /** Whether the cycle is in the setpoint already, and the loop only follows it. */
  boolean follows() {
    double lead = excerpt.amplitude(excerpt.setpoint());
    return lead > excerpt.amplitude(excerpt.error()) * 0.7
        && lead > excerpt.amplitude(excerpt.value()) * 0.6;
  }

  Oscillation oscillation() {
    int block = Math.max(1, (int) (rhythm.period() / 12));
    int length = Math.min(data.size(), MOST_WAVE * block);
    int from = Math.min(excerpt.from(), data.size() - length);
    double[] value = Arrays.copyOfRange(data.value(), from, from + length);
    return new Oscillation(
        seconds(),
        excerpt.swing(excerpt.value()),
        excerpt.swing(excerpt.output()),
        rhythm.regularity(),
        Spectrum.of(excerpt.error()).harmonics(excerpt.period()),
        follows(),
        Track.of(data.start() + from * data.step(), data.step(), value, block));
  }

  Exhibits exhibits() {
    double[] periods = Spectrum.periods(2.3, data.size() / 2.0);
    int length =
        (int) Math.min(data.size() - excerpt.from(), Math.max(200, SHOWN_CYCLES * rhythm.period()));
    return new Exhibits(
        Curves.of(data.slice(excerpt.from(), excerpt.from() + length)),
        Arrays.stream(periods).map(period -> period * data.step()).toArray(),
        Arrays.stream(periods).map(period -> Math.sqrt(2 * spectrum.power(period))).toArray());
  }
}
