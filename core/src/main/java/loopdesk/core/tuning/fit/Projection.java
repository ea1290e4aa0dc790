package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import loopdesk.core.tuning.signal.Vectors;

/**
 * One piece's output, and a hypothesis's response to its input, both whitened and both without all
 * that the offset, the initial state and the disturbances can account for. Those enter linearly,
 * and so need no search. Not thread-safe.
 */
final class Projection {
  final double[] forced;
  final double[] output;

  private final Pieces data;
  private final Piece piece;
  private final boolean leads;
  private final Whitener whitener;
  private final double[] level;
  private final double[] centred;
  private final double[] spare;
  private final List<double[]> basis = new ArrayList<>();
  private int used;
  private double whole;
  private double lastInForced;
  private double lastInOutput;

  Projection(Pieces data, int index, Noise noise) {
    this.data = data;
    piece = data.all().get(index);
    leads = index == 0;
    whitener = new Whitener(piece, noise, data.step());
    forced = new double[piece.size()];
    output = new double[piece.size()];
    level = new double[piece.size()];
    spare = new double[piece.size()];
    Arrays.fill(level, 1);
    whitener.apply(level);
    Vectors.scale(level, 1 / Math.sqrt(Vectors.dot(level, level)));
    centred = Arrays.stream(piece.output()).map(value -> value - piece.output()[0]).toArray();
    whitener.apply(centred);
    Vectors.remove(level, centred);
  }

  void prepare(Hypothesis model) {

    model.respond(model.actuate(piece, data.inputRange()), piece.time(), forced, spare);
    whitener.apply(forced);
    Vectors.remove(level, forced);
    whole = Vectors.dot(forced, forced);
    System.arraycopy(centred, 0, output, 0, output.length);
    used = 0;
    Influences.of(model, piece, leads, data.all().size() > 1, spare).forEach(this::takeOut);
  }

  private void takeOut(Consumer<double[]> influence) {
    if (used == basis.size()) {
      basis.add(new double[piece.size()]);
    }
    double[] column = basis.get(used);
    influence.accept(column);
    whitener.apply(column);
    Vectors.remove(level, column);
    double own = Vectors.dot(column, column);
    basis.subList(0, used).forEach(unit -> Vectors.remove(unit, column));
    double rest = Vectors.dot(column, column);
    lastInForced = 0;
    lastInOutput = 0;
    if (rest > 1e-18 * own && rest > 1e-150) {
      Vectors.scale(column, 1 / Math.sqrt(rest));
      lastInForced = Vectors.remove(column, forced) / Math.sqrt(rest);
      lastInOutput = Vectors.remove(column, output) / Math.sqrt(rest);
      used++;
    }
  }

  /** The squares of the response before anything but the offset was taken out. */
  double whole() {
    return whole;
  }

  /** The orthonormal columns that were taken out. */
  List<double[]> takenOut() {
    return Stream.concat(Stream.of(level), basis.stream().limit(used)).toList();
  }

  double logDeterminant() {
    return whitener.logDeterminant();
  }

  /** The size of the influence that was taken out last, at this gain. */
  double sizeOfLast(double gain) {
    return lastInOutput - gain * lastInForced;
  }
}
