package loopdesk.core.tuning;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A recording as the fit needs it: time from 0, the input as its moves away from the value before
 * the record, and the measured outputs.
 */
final class Samples {
  final double[] moveTime;
  final double[] level;
  final double[] time;
  final double[] output;

  /** The usual time between samples. */
  final double step;

  final double outputRange;
  final double inputRange;

  private Samples(double[] moveTime, double[] level, double[] time, double[] output) {
    this.moveTime = moveTime;
    this.level = level;
    this.time = time;
    this.output = output;
    step = typicalStep(time);
    DoubleSummaryStatistics outputs = Arrays.stream(output).summaryStatistics();
    outputRange = outputs.getMax() - outputs.getMin();
    DoubleSummaryStatistics inputs =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(level)).summaryStatistics();
    inputRange = inputs.getMax() - inputs.getMin();
  }

  static Samples of(Recording clean) {
    double[] t = clean.time();
    double[] u = clean.input();
    double[] y = clean.output();
    int[] moves =
        IntStream.range(0, t.length)
            .filter(i -> u[i] != (i == 0 ? clean.inputBefore() : u[i - 1]))
            .toArray();
    int[] measured = IntStream.range(0, t.length).filter(i -> !Double.isNaN(y[i])).toArray();
    return new Samples(
        Arrays.stream(moves).mapToDouble(i -> t[i] - t[0]).toArray(),
        Arrays.stream(moves).mapToDouble(i -> u[i] - clean.inputBefore()).toArray(),
        Arrays.stream(measured).mapToDouble(i -> t[i] - t[0]).toArray(),
        Arrays.stream(measured).mapToDouble(i -> y[i]).toArray());
  }

  /** The median of the positive steps, from up to a thousand of them; 0 if there is none. */
  static double typicalStep(double[] time) {
    double[] steps =
        IntStream.range(1, time.length)
            .mapToDouble(i -> time[i] - time[i - 1])
            .filter(step -> step > 0)
            .toArray();
    int stride = steps.length / 1000 + 1;
    double[] some =
        IntStream.range(0, steps.length / stride)
            .mapToDouble(i -> steps[i * stride])
            .sorted()
            .toArray();
    return some.length == 0 ? 0 : some[some.length / 2];
  }

  int size() {
    return time.length;
  }

  double end() {
    return time[time.length - 1];
  }

  /** When the input first leaves its start by this fraction of its range. */
  double firstMove(double fraction) {
    int i = 0;
    while (i < level.length - 1 && Math.abs(level[i]) < fraction * inputRange) {
      i++;
    }
    return moveTime[i];
  }

  /** How long the response was watched, from the first move that stands out. */
  double watched() {
    return end() - firstMove(0.2);
  }

  /** The same samples with other values for the input's moves. */
  Samples withLevels(double[] levels) {
    return new Samples(moveTime, levels, time, output);
  }

  /** The means of so many samples at a time. An input with few moves stays exact. */
  Samples averaged(int count) {
    if (count <= 1) {
      return this;
    }
    int bins = size() / count;
    double[] t = new double[bins];
    double[] y = new double[bins];
    for (int i = 0; i < bins * count; i++) {
      t[i / count] += time[i] / count;
      y[i / count] += output[i] / count;
    }
    if (level.length <= bins) {
      return new Samples(moveTime, level, t, y);
    }
    double[] starts = new double[bins];
    double[] means = new double[bins];
    int move = 0;
    double held = 0;
    for (int bin = 0; bin < bins; bin++) {
      starts[bin] = bin == 0 ? 0 : time[bin * count];
      double end = time[Math.min(size() - 1, (bin + 1) * count)];
      double now = starts[bin];
      double area = 0;
      for (; move < level.length && moveTime[move] < end; move++) {
        area += held * (moveTime[move] - now);
        now = moveTime[move];
        held = level[move];
      }
      means[bin] = end > starts[bin] ? (area + held * (end - now)) / (end - starts[bin]) : held;
    }
    return new Samples(starts, means, t, y);
  }
}
