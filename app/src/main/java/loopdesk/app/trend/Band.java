package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.app.trend.Frame.Track;
import loopdesk.core.db.Role;
import loopdesk.core.profile.SignalNames;
import loopdesk.core.report.Scale;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.RecorderSettings;

/**
 * A horizontal strip of a trend: a plot with one or more axes, or the lane of a BOOL. Heights are
 * in pixels.
 */
record Band(double top, double height, List<Axis> axes, boolean lane) {
  private static final double LANE = 17;
  private static final double BETWEEN = 6;
  private static final double MAIN = 250;
  private static final double LOWEST_LANE = 12;
  private static final double LOWEST_PLOT = 22;

  /** Of the values' size. A finer scale would show a REAL's last digits as if they were noise. */
  private static final double FINEST = 1e-3;

  /** The curves that share a scale. */
  record Axis(Scale scale, List<Track> tracks) {
    static Axis of(List<Track> tracks) {
      RecorderSettings.Curve first = tracks.get(0).curve();
      if (first.low() != null && first.high() != null) {
        return new Axis(new Scale(first.low(), first.high(), false), tracks);
      }
      DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
      tracks.stream()
          .flatMap(track -> Stream.of(track.points(), track.earlier()))
          .filter(Objects::nonNull)
          .forEach(points -> seen.combine(points.summary()));
      double lacking = FINEST * Math.abs(seen.getMax()) - (seen.getMax() - seen.getMin());
      if (seen.getMax() > seen.getMin() && lacking > 0) {
        seen.accept(seen.getMin() - lacking / 2);
        seen.accept(seen.getMax() + lacking / 2);
      }
      return new Axis(Scale.of(seen, 0.05, false).rounded(), tracks);
    }
  }

  /**
   * Stacks the curves that are on show. The tallest plot is that of the curve named {@code main},
   * or else of the first process variable. The others give way until it has 250 pixels.
   */
  static List<Band> of(Frame frame, boolean overlaid, String main, double top, double height) {
    List<Track> bools = frame.shown().stream().filter(track -> track.channel().isBool()).toList();
    List<List<Track>> plots =
        grouped(
            frame.shown().stream().filter(track -> !track.channel().isBool()).toList(),
            track -> overlaid ? "" : quantity(track.channel(), frame));
    int tallest =
        IntStream.range(0, plots.size())
            .boxed()
            .min(Comparator.comparingInt(i -> rank(plots.get(i), main)))
            .orElse(0);
    int others = Math.max(0, plots.size() - 1);
    double room = height - BETWEEN * (bools.isEmpty() ? others : plots.size());
    double lane =
        plots.isEmpty()
            ? Math.min(3 * LANE, height / Math.max(1, bools.size()))
            : Math.min(
                room / 2 / Math.max(1, bools.size()),
                room - MAIN - 2 * LOWEST_PLOT * others < LANE * bools.size() ? LOWEST_LANE : LANE);
    room -= lane * bools.size();
    double share = room / (others + 2);
    // On a sheet too low for that, squeezing the others would only make them useless too.
    double spare = (room - MAIN) / Math.max(1, others);
    double other = Math.floor(spare >= LOWEST_PLOT ? Math.min(share, spare) : share);
    List<Band> bands = new ArrayList<>();
    double at = top;
    for (List<Track> plot : plots) {
      List<Axis> axes =
          grouped(
                  plot,
                  track ->
                      track.curve().low() == null
                          ? quantity(track.channel(), frame)
                          : track.curve().low() + " " + track.curve().high())
              .stream()
              .map(Axis::of)
              .toList();
      double size = Math.max(2, bands.size() == tallest ? room - other * others : other);
      bands.add(new Band(at, size, axes, false));
      at += size + BETWEEN;
    }
    for (Track bool : bools) {
      bands.add(
          new Band(
              at, lane, List.of(new Axis(new Scale(-0.25, 1.25, false), List.of(bool))), true));
      at += lane;
    }
    return bands;
  }

  private static int rank(List<Track> plot, String main) {
    if (plot.stream().anyMatch(track -> track.curve().signal().equals(main))) {
      return 0;
    }
    return plot.stream().anyMatch(track -> track.channel().has(Role.PROCESS_VALUE)) ? 1 : 2;
  }

  /**
   * Signals of one quantity share a plot. An output in per cent is not a process variable in per
   * cent.
   */
  private static String quantity(Channel channel, Frame frame) {
    boolean output = channel.has(Role.OUTPUT) || SignalNames.suggestsOutput(channel.name());
    if (!channel.unit().isEmpty()) {
      return channel.unit() + output;
    }
    return "=" + (isOfTheProcess(channel) ? processValueOf(channel, frame) : channel).name();
  }

  private static boolean isOfTheProcess(Channel channel) {
    return channel.unit().isEmpty()
        && !channel.isBool()
        && (channel.has(Role.SETPOINT)
            || channel.has(Role.PROCESS_VALUE)
            || SignalNames.suggestsSetpointOrProcessValue(channel.name()));
  }

  /**
   * A loop's setpoints and process variable are one quantity, even if its unit is not known. The
   * signals of one loop have its name before theirs, and then perhaps that of an inner block.
   */
  private static Channel processValueOf(Channel channel, Frame frame) {
    String own = owner(channel);
    return frame.tracks().stream()
        .map(Track::channel)
        .filter(Band::isOfTheProcess)
        .filter(other -> owner(other).startsWith(own) || own.startsWith(owner(other)))
        .min(
            Comparator.<Channel, Boolean>comparing(other -> !other.has(Role.PROCESS_VALUE))
                .thenComparingInt(other -> Math.abs(owner(other).length() - own.length())))
        .orElse(channel);
  }

  private static String owner(Channel channel) {
    return channel.name().substring(0, channel.name().lastIndexOf('.') + 1);
  }

  private static List<List<Track>> grouped(List<Track> tracks, Function<Track, String> key) {
    return List.copyOf(
        tracks.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  double bottom() {
    return top + height;
  }

  /** A value beyond the scale runs along its edge, as a pen would. */
  double y(Axis axis, double value) {
    return bottom() - height * Math.max(0, Math.min(1, axis.scale.share(value)));
  }
}
