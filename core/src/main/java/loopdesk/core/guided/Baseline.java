package loopdesk.core.guided;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import loopdesk.core.tuning.Recording;

/**
 * The process variable at rest: a straight line through it, and the scatter round that line.
 *
 * @param level at the end of the stretch
 * @param drift per second
 */
public record Baseline(double level, double noise, double drift) {
  static Baseline of(Recording rest) {
    double[] t = rest.time();
    double[] y = rest.output();
    double meanT = DoubleStream.of(t).average().orElseThrow();
    double meanY = DoubleStream.of(y).average().orElseThrow();
    double drift =
        IntStream.range(0, t.length).mapToDouble(i -> (t[i] - meanT) * (y[i] - meanY)).sum()
            / DoubleStream.of(t).map(each -> (each - meanT) * (each - meanT)).sum();
    double squares =
        IntStream.range(0, t.length)
            .mapToDouble(i -> Math.pow(y[i] - meanY - drift * (t[i] - meanT), 2))
            .sum();
    return new Baseline(
        meanY + drift * (t[t.length - 1] - meanT), Math.sqrt(squares / (t.length - 2)), drift);
  }
}
