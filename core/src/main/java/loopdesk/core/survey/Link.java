package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Track;
import loopdesk.core.health.cycle.Waves;
import loopdesk.core.plc.Location;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.wiring.Feed;
import loopdesk.core.wiring.LoopWiring;

/**
 * A cascade: the output of one loop is the setpoint of another.
 *
 * @param factor the slave's setpoint for each unit of the master's output; NaN if they never moved
 * @param wired true if the program says so, and false if only the data do
 */
@Internal
public record Link(String master, String slave, double factor, boolean wired) {
  private static final int FEWEST_MOVES = 2;
  private static final int FEWEST_POINTS = 20;
  private static final double ALIKE = 0.97;

  /** Each moving setpoint with the output that it copies, in its course and step by step. */
  static List<Link> among(List<LoopHealth> loops) {
    List<Link> links = new ArrayList<>();
    for (LoopHealth slave : loops) {
      Track setpoint = slave.trend().setpoint();
      if (Arrays.stream(Waves.differences(setpoint.values()))
              .filter(move -> Math.abs(move) > 0)
              .count()
          < FEWEST_MOVES) {
        continue;
      }
      loops.stream()
          .filter(master -> !master.name().equals(slave.name()))
          .map(master -> Map.entry(master.name(), Likeness.of(master.trend().output(), setpoint)))
          .filter(one -> one.getValue().closeness > ALIKE)
          .max(Comparator.comparingDouble(one -> one.getValue().closeness))
          .ifPresent(
              one -> links.add(new Link(one.getKey(), slave.name(), one.getValue().factor, false)));
    }
    return links;
  }

  /** A pair that is known from the program. */
  static Link wired(LoopHealth master, LoopHealth slave) {
    Likeness seen = Likeness.of(master.trend().output(), slave.trend().setpoint());
    return new Link(
        master.name(), slave.name(), seen.closeness > ALIKE ? seen.factor : Double.NaN, true);
  }

  /**
   * Whether the program feeds a controller's setpoint from the output of this other one. A library
   * block's code is not read, so its output is mostly a cell on the way, and not the source.
   */
  public static boolean isWired(BlockType master, Location place, LoopWiring slave) {
    Optional<Feed> feed =
        ControllerProfile.find(slave.type()).flatMap(profile -> slave.feed(profile.setpoint()));
    return feed.isPresent()
        && master.hasAddresses()
        && ControllerProfile.find(master)
            .map(profile -> place.address(profile.output()))
            .filter(
                output ->
                    feed.get().via().contains(output.toString())
                        || feed.get()
                            .source()
                            .flatMap(Feed.Source::address)
                            .equals(Optional.of(output)))
            .isPresent();
  }

  private record Likeness(double closeness, double factor) {
    static Likeness of(Track output, Track setpoint) {
      double[] led = setpoint.values();
      double[] lead = output.sampled(setpoint.start(), setpoint.step(), led.length);
      int[] both =
          IntStream.range(0, led.length).filter(i -> Double.isFinite(led[i] + lead[i])).toArray();
      double[] x = Arrays.stream(both).mapToDouble(i -> lead[i]).toArray();
      double[] y = Arrays.stream(both).mapToDouble(i -> led[i]).toArray();
      double course = Math.pow(Waves.correlation(x, y), 2);
      return both.length < FEWEST_POINTS || course < 0.995
          ? new Likeness(0, Double.NaN)
          : new Likeness(
              Math.abs(Waves.correlation(Waves.differences(x), Waves.differences(y))),
              Waves.covariance(x, y, 0) / Waves.covariance(x, x, 0));
    }
  }

  public String describe() {
    return Texts.of("survey").get(wired ? "link.wired" : "link.seen", master, slave);
  }
}
