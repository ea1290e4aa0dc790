package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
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
      return new Axis(Scale.of(seen, 0.05, false).rounded(), tracks);
    }
  }

  /**
   * Stacks the curves that are on show. The first plot, usually the process variable's, is the
   * tallest.
   */
  static List<Band> of(Frame frame, boolean overlaid, double top, double height) {
    List<Track> bools = frame.shown().stream().filter(track -> track.channel().isBool()).toList();
    List<List<Track>> plots =
        grouped(
            frame.shown().stream().filter(track -> !track.channel().isBool()).toList(),
            track -> overlaid ? "" : quantity(track.channel()));
    double lane =
        Math.min(
            plots.isEmpty() ? 3 * LANE : LANE,
            height / (plots.isEmpty() ? 1 : 2) / Math.max(1, bools.size()));
    double unit =
        (height - lane * bools.size() - BETWEEN * (plots.size() - (bools.isEmpty() ? 1 : 0)))
            / (plots.size() + 0.8);
    List<Band> bands = new ArrayList<>();
    double at = top;
    for (List<Track> plot : plots) {
      List<Axis> axes =
          grouped(
                  plot,
                  track ->
                      track.curve().low() == null
                          ? quantity(track.channel())
                          : track.curve().low() + " " + track.curve().high())
              .stream()
              .map(Axis::of)
              .toList();
      double size = Math.max(2, bands.isEmpty() ? 1.8 * unit : unit);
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

  /**
   * Signals of one quantity share a plot. An output in per cent is not a process variable in per
   * cent.
   */
  private static String quantity(Channel channel) {
    boolean output = channel.has(Role.OUTPUT) || SignalNames.suggestsOutput(channel.name());
    return channel.unit().isEmpty() ? "=" + channel.name() : channel.unit() + output;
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
