package loopdesk.app.trend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javafx.scene.paint.Color;
import loopdesk.app.chart.Palette;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Gap;
import loopdesk.core.trend.Mark;
import loopdesk.core.trend.Points;
import loopdesk.core.trend.RecorderSettings;
import org.jspecify.annotations.Nullable;

/**
 * All that one picture of a trend needs, read from the archive off the FX thread.
 *
 * @param extent of the whole recording
 * @param view the stretch on show
 */
record Frame(
    Request request,
    Archive.Extent extent,
    Archive.Extent view,
    List<Track> tracks,
    List<Mark> marks,
    List<Gap> gaps) {

  /** An earlier archive, moved in time by {@code shift}. */
  record Overlay(Archive archive, long shift) {}

  /**
   * What is to be shown.
   *
   * @param from the left edge; null to follow the newest sample
   */
  record Request(
      Archive archive,
      List<RecorderSettings.Curve> curves,
      Set<String> hidden,
      @Nullable Long from,
      long span,
      int columns,
      List<Long> cursors,
      @Nullable Overlay overlay) {}

  /**
   * One curve.
   *
   * @param place in the list of curves
   * @param signal its number in the archive
   * @param points null if it is hidden
   * @param earlier its counterpart in the overlay, in that archive's time
   */
  record Track(
      int place,
      int signal,
      Channel channel,
      RecorderSettings.Curve curve,
      @Nullable Points points,
      @Nullable Points earlier,
      double[] atCursors) {
    Color colour() {
      return curve.colour().isEmpty() ? Palette.curve(place) : Color.web(curve.colour());
    }
  }

  /**
   * Blocks. {@code now} counts where it is later than the last sample; an unchanged frame is given
   * back.
   */
  static Frame load(Request request, long now, @Nullable Frame before) {
    Archive archive = request.archive;
    Archive.Extent stored = archive.extent();
    Archive.Extent extent = new Archive.Extent(stored.from(), Math.max(stored.to(), now));
    long from =
        request.from != null ? request.from : Math.max(extent.from(), extent.to() - request.span);
    Archive.Extent view = new Archive.Extent(from, from + request.span);
    List<Mark> marks = archive.marks(view.from(), view.to());
    if (before != null
        && !before.tracks.isEmpty()
        && before.request.equals(request)
        && before.extent.equals(extent)
        && before.marks.equals(marks)) {
      return before;
    }
    List<Channel> channels = archive.channels();
    List<String> names = channels.stream().map(Channel::name).toList();
    List<Track> tracks = new ArrayList<>();
    Map<Long, Gap> gaps = new TreeMap<>();
    for (int place = 0; place < request.curves.size(); place++) {
      RecorderSettings.Curve curve = request.curves.get(place);
      int signal = names.indexOf(curve.name());
      if (signal < 0) {
        continue;
      }
      if (request.hidden.contains(curve.name())) {
        tracks.add(
            new Track(place, signal, channels.get(signal), curve, null, null, new double[0]));
        continue;
      }
      tracks.add(
          new Track(
              place,
              signal,
              channels.get(signal),
              curve,
              archive.reduced(signal, view.from(), view.to(), request.columns),
              earlier(request, channels.get(signal), view),
              request.cursors.stream()
                  .mapToDouble(
                      time -> time > stored.to() ? Double.NaN : archive.valueAt(signal, time))
                  .toArray()));
      archive
          .gaps(signal, view.from(), view.to())
          .forEach(gap -> gaps.putIfAbsent(gap.from(), gap));
    }
    return new Frame(request, extent, view, tracks, marks, List.copyOf(gaps.values()));
  }

  /** The signal of the same name, or else of the same role. */
  private static @Nullable Points earlier(Request request, Channel channel, Archive.Extent view) {
    Overlay overlay = request.overlay;
    if (overlay == null) {
      return null;
    }
    List<Channel> others = overlay.archive.channels();
    return Stream.concat(
            others.stream().filter(other -> other.name().equalsIgnoreCase(channel.name())),
            others.stream()
                .filter(other -> !other.role().isEmpty() && other.role().equals(channel.role())))
        .findFirst()
        .map(
            other ->
                overlay.archive.reduced(
                    others.indexOf(other),
                    view.from() - overlay.shift,
                    view.to() - overlay.shift,
                    request.columns))
        .orElse(null);
  }

  /** Where a time lies: 0 at the left edge, 1 at the right. */
  double share(long time) {
    return ((double) time - view.from()) / request.span;
  }

  List<Track> shown() {
    return tracks.stream().filter(track -> track.points != null).toList();
  }
}
