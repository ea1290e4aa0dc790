package loopdesk.core.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A thumbnail of a scenario's run. */
public final class Sketch {
  private Sketch() {}

  /** Its first two curves at evenly spaced times, on a common scale from 0 to 1. */
  public static List<double[]> of(Scenario scenario, int points) {
    Simulation simulation = new Simulation(scenario);
    List<String> names = scenario.curves().stream().limit(2).toList();
    List<double[]> curves = names.stream().map(name -> new double[points]).toList();
    for (int i = 0; i < points; i++) {
      simulation.runUntil(scenario.duration().toMillis() * i / (points - 1));
      for (int c = 0; c < names.size(); c++) {
        curves.get(c)[i] = simulation.get(names.get(c));
      }
    }
    DoubleSummaryStatistics range =
        curves.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
    double span = Math.max(1e-9, range.getMax() - range.getMin());
    return curves.stream()
        .map(
            curve -> DoubleStream.of(curve).map(value -> (value - range.getMin()) / span).toArray())
        .toList();
  }
}
