package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.tuning.clean.Compression;
import loopdesk.core.tuning.clean.Ramps;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Series;

/** The stretches that are fitted together, the clearest first, and the scales that they set. */
@Internal
public final class Pieces {
  /** No signal is known better than to this fraction of its range, even if it has no noise. */
  private static final double RESOLUTION = 1e-4;

  private final List<Piece> all;
  private final double step;
  private final double outputRange;
  private final double inputRange;
  private final double watched;
  private final Damage damage;

  /**
   * What recording did to the signals.
   *
   * @param rowStep the time between the record's rows
   * @param ramp the longest line in an input that may have been interpolated; else 0
   * @param stored the points that a compressed output has; else 0
   * @param error the least standard deviation of those points
   */
  public record Damage(double rowStep, double ramp, int stored, double error) {}

  private Pieces(List<Piece> all, Damage damage) {
    this.all = all;
    this.damage = damage;
    step = damage.stored() > 0 ? damage.rowStep() : Columns.typicalStep(lead().time());
    outputRange = most(piece -> Columns.range(piece.output()));
    inputRange = most(Piece::inputRange);
    watched = most(Piece::watched);
  }

  /** Of a compressed output, only what the historian stored is kept. */
  public static Pieces of(List<Series> stretches) {
    List<Piece> pieces = new ArrayList<>();
    double ramp = 0;
    int stored = 0;
    double error = 0;
    for (Series stretch : stretches) {
      Optional<Ramps> ramps = Ramps.of(stretch.time(), stretch.input());
      ramp = Math.max(ramp, ramps.map(Ramps::seconds).orElse(0.0));
      Piece piece = Piece.of(stretch, ramps);
      Optional<Compression> points = Compression.of(piece.time(), piece.output());
      stored += points.map(Compression::stored).orElse(0);
      error = Math.max(error, points.map(Compression::error).orElse(0.0));
      pieces.add(points.map(piece::reducedTo).orElse(piece));
    }
    return new Pieces(pieces, new Damage(stretches.get(0).step(), ramp, stored, error));
  }

  /** One stretch with every sample as it stands. */
  public static Pieces asRecorded(Series stretch) {
    Piece piece = Piece.of(stretch, Ramps.of(stretch.time(), stretch.input()));
    return new Pieces(List.of(piece), new Damage(stretch.step(), 0, 0, 0));
  }

  private double most(ToDoubleFunction<Piece> figure) {
    return all.stream().mapToDouble(figure).max().orElseThrow();
  }

  public List<Piece> all() {
    return all;
  }

  public Piece lead() {
    return all.get(0);
  }

  public Damage damage() {
    return damage;
  }

  public int size() {
    return all.stream().mapToInt(Piece::size).sum();
  }

  /** The usual time between samples. */
  public double step() {
    return step;
  }

  public double end() {
    return most(Piece::end);
  }

  public double watched() {
    return watched;
  }

  public double outputRange() {
    return outputRange;
  }

  public double inputRange() {
    return inputRange;
  }

  /** The sum of the outputs' squared distances from their means. */
  public double variation() {
    return all.stream().mapToDouble(piece -> Columns.variation(piece.output())).sum();
  }

  /** The least variance of an output that is believed. */
  public double floor() {
    return Math.pow(Math.max(RESOLUTION * outputRange, damage.error()), 2);
  }

  /** Whether the input moves seldom. It then cannot be a controller's answer to the output. */
  public boolean isStepped() {
    Piece lead = lead();
    return lead.stepped().size() <= Math.max(4, lead.end() / damage.rowStep() / 5);
  }

  /** How much earlier than recorded the input may have moved, as far as a fit may make use of. */
  double earliness() {
    return isStepped() ? damage.rowStep() + damage.ramp() / 2 : 0;
  }

  Pieces averaged(int count) {
    return count <= 1
        ? this
        : new Pieces(
            all.stream().map(piece -> piece.averaged(count)).toList(),
            new Damage(damage.rowStep(), damage.ramp(), 0, damage.error()));
  }

  /** No more than about so many samples in all, from where the inputs first move. */
  Pieces shortened(int count) {
    return new Pieces(
        all.stream().map(piece -> piece.shortened(count / all.size())).toList(), damage);
  }

  /** One of them alone. */
  public Pieces only(Piece piece) {
    return new Pieces(List.of(piece), damage);
  }
}
