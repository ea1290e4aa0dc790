package loopdesk.link;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.LoopPoller;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Tap;

/**
 * All that a window asks of a link when CONT_C loops from DB41 on are open, the first is on show,
 * and each has been looked at and so has a trend.
 */
final class OpenLoops implements AutoCloseable {
  static final Duration PERIOD = Duration.ofMillis(100);

  /** How often each DB has reached the screen. */
  final Map<Integer, Integer> shown = new ConcurrentHashMap<>();

  final List<Recorder> trends = new ArrayList<>();
  private final List<Plc.Subscription> polls;

  /** Unless {@code ranked}, each loop is treated as if it were the one on show. */
  OpenLoops(Plc plc, int count, Path folder, boolean ranked) {
    List<Location> places =
        IntStream.range(41, 41 + count).mapToObj(db -> new Location(db, 0)).toList();
    LoopPoller<Location> poller =
        new LoopPoller<>(
            plc,
            (place, reading, nanos) ->
                shown.merge(place.db(), reading instanceof Reading.Good ? 1 : 0, Integer::sum));
    poller.watch(
        places, place -> Placement.of(ContC.TYPE, place), place -> !ranked || place.db() == 41);
    polls =
        List.of(
            plc.every(LoopPoller.PERIOD, poller::pollShown),
            plc.every(LoopPoller.PERIOD, poller::pollHidden));
    for (Location place : places) {
      Tap.Watched loop = new Tap.Watched("", ContC.TYPE, place, "");
      List<Tap> taps = List.of(new Tap(plc, List.of(loop.input("PV", ContC.PV)), List.of(loop)));
      Recorder trend = new Recorder(folder.resolve(place + ".trend"), Rollover.NEVER, null);
      trends.add(trend);
      if (!ranked || place.db() == 41) {
        trend.start(taps, PERIOD, null);
      } else {
        trend.startHidden(taps, PERIOD, count - 1);
      }
    }
  }

  @Override
  public void close() {
    polls.forEach(Plc.Subscription::close);
    trends.forEach(Recorder::close);
  }
}
