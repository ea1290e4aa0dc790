package loopdesk.core.health;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import loopdesk.core.Shared;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Traces;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Scores stiction by loop on real records, with the weights fitted anew without each plant in turn.
 * "Cannot tell" counts as wrong. It also prints the weights for all plants, which the product has.
 */
public final class StictionBenchmark {
  record Sample(
      String plant,
      String loop,
      boolean sticks,
      String label,
      LoopData data,
      Judgement.Case seen) {}

  private StictionBenchmark() {}

  static List<Sample> samples(Path folder, boolean withKind) {
    List<Sample> all = new ArrayList<>();
    for (JsonNode record : Json.read(folder.resolve("labels.json")).path("records")) {
      loopdesk.core.table.Trace trace =
          Traces.read(
              folder.resolve(record.path("file").asText()), TableFormat.AUTOMATIC, Progress.NONE);
      LoopData data =
          LoopData.of(
              "loop",
              withKind
                  ? LoopKind.valueOf(record.path("loop_type").asText().toUpperCase(Locale.ROOT))
                  : LoopKind.OTHER,
              trace.signal("PV").time()[1] - trace.signal("PV").time()[0],
              trace.signal("SP").values(),
              trace.signal("PV").values(),
              trace.signal("OP").values());
      all.add(
          new Sample(
              record.path("plant").asText(),
              record.path("loop").asText(),
              record.path("stiction").asBoolean(),
              record.path("diagnosis").path(0).asText(),
              data,
              new Examination(data).evidence().orElseThrow()));
    }
    return all;
  }

  /**
   * Ridge logistic regression by Newton's method. Each loop counts alike, and so does each class.
   */
  static double[] fit(List<Sample> samples) {
    Map<String, Long> records =
        samples.stream().collect(Collectors.groupingBy(Sample::loop, Collectors.counting()));
    double sticking = samples.stream().filter(Sample::sticks).map(Sample::loop).distinct().count();
    int size = ValveSigns.fitted().length;
    double[] ridge = new double[size];
    Arrays.setAll(
        ridge,
        k ->
            Math.pow(
                Waves.deviation(
                    samples.stream().mapToDouble(one -> one.seen.signs().terms()[k]).toArray()),
                2));
    RealVector weights = MatrixUtils.createRealVector(size);
    for (int pass = 0; pass < 20; pass++) {
      RealMatrix curvature = MatrixUtils.createRealDiagonalMatrix(ridge);
      RealVector slope = curvature.operate(weights).mapMultiply(-1);
      for (Sample one : samples) {
        RealVector terms = MatrixUtils.createRealVector(one.seen.signs().terms());
        double p = one.seen.signs().probability(weights.toArray());
        double share =
            records.size()
                / 2.0
                / (one.sticks ? sticking : records.size() - sticking)
                / Objects.requireNonNull(records.get(one.loop));
        slope = slope.add(terms.mapMultiply(share * ((one.sticks ? 1 : 0) - p)));
        curvature = curvature.add(terms.outerProduct(terms).scalarMultiply(share * p * (1 - p)));
      }
      weights = weights.add(MatrixUtils.inverse(curvature).operate(slope));
    }
    return weights.toArray();
  }

  /** The balanced accuracy. A loop is right if most of its records are. */
  static double score(
      String title, List<Sample> samples, Function<String, double[]> weightsForPlant) {
    int[] loops = new int[2];
    int[] right = new int[2];
    List<String> missed = new ArrayList<>();
    for (List<Sample> loop :
        samples.stream()
            .collect(Collectors.groupingBy(Sample::loop, TreeMap::new, Collectors.toList()))
            .values()) {
      Sample first = loop.get(0);
      double[] weights = weightsForPlant.apply(first.plant);
      List<String> said =
          loop.stream()
              .map(one -> String.valueOf(Judgement.of(one.seen, weights).stiction()))
              .toList();
      int side = first.sticks ? 1 : 0;
      loops[side]++;
      if (2 * Collections.frequency(said, String.valueOf(first.sticks)) > said.size()) {
        right[side]++;
      } else {
        missed.add(first.loop + said);
      }
    }
    double balanced = (right[0] / (double) loops[0] + right[1] / (double) loops[1]) / 2;
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d with stiction, %d of %d without, balanced %.1f %%. Missed: %s%n",
        title,
        right[1],
        loops[1],
        right[0],
        loops[0],
        100 * balanced,
        missed);
    return balanced;
  }

  static double leavingOutPlants(String title, List<Sample> samples) {
    Map<String, double[]> fits = new HashMap<>();
    return score(
        title,
        samples,
        plant ->
            fits.computeIfAbsent(
                plant,
                out -> fit(samples.stream().filter(one -> !one.plant.equals(out)).toList())));
  }

  public static void main(String[] args) {
    Path folder = Shared.file("samples/loops");
    List<Sample> samples = samples(folder, true);
    leavingOutPlants("One plant left out", samples);
    leavingOutPlants("The same, without the kind of loop", samples(folder, false));
    score(
        "The product's weights, on the loops that they were fitted on",
        samples,
        plant -> ValveSigns.fitted());
    System.out.println("Weights for all plants: " + Arrays.toString(fit(samples)));
    System.out.println("\nGravest finding of each record, by its authors' label:");
    samples.stream()
        .collect(
            Collectors.groupingBy(
                Sample::label,
                TreeMap::new,
                Collectors.groupingBy(
                    one ->
                        Examination.of(one.data)
                            .gravest()
                            .map(found -> found.cause().key())
                            .orElse("none"),
                    TreeMap::new,
                    Collectors.counting())))
        .forEach((label, found) -> System.out.println(label + ": " + found));
  }
}
