package loopdesk.core.trend;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import org.jspecify.annotations.Nullable;

/** Reads a tap once. Each loop is one span, as short as can be, so it comes in one answer. */
final class Sweep {
  /**
   * What one sweep gave.
   *
   * @param values one for each input, NaN where there is none
   * @param reasons why, at the same places
   */
  record Frame(long time, double[] values, @Nullable String[] reasons) {}

  private final Tap tap;
  private final List<Span> spans;
  private final int[] spanOf;
  private final List<SettingsWatch> watches;

  /** Those that have an instance, each with the watch and the span of the same index. */
  private final List<Tap.Watched> instances;

  /** The loops that are made of bindings, with the index of the first of their spans. */
  private record Scattered(Placement placement, SettingsWatch watch, int first) {}

  private final List<Scattered> scattered = new ArrayList<>();

  Sweep(Tap tap) {
    this.tap = tap;
    instances = tap.loops().stream().filter(loop -> loop.placement().hasInstance()).toList();
    watches = instances.stream().map(SettingsWatch::new).toList();
    List<Span> all = new ArrayList<>(watches.stream().map(SettingsWatch::span).toList());
    for (Tap.Watched loop : tap.loops()) {
      if (!loop.placement().hasInstance()) {
        scattered.add(new Scattered(loop.placement(), new SettingsWatch(loop), all.size()));
        all.addAll(loop.placement().spans());
      }
    }
    spanOf = new int[tap.inputs().size()];
    for (int i = 0; i < spanOf.length; i++) {
      Span own = tap.inputs().get(i).address().span();
      spanOf[i] = loopHolding(own).orElse(all.contains(own) ? all.indexOf(own) : all.size());
      if (spanOf[i] == all.size()) {
        all.add(own);
      } else if (own.end() > all.get(spanOf[i]).end()) {
        int start = all.get(spanOf[i]).offset();
        all.set(spanOf[i], Span.inDb(own.db(), start, own.end() - start));
      }
    }
    spans = List.copyOf(all);
  }

  private OptionalInt loopHolding(Span span) {
    return IntStream.range(0, instances.size())
        .filter(
            i -> {
              Span loop = instances.get(i).location().span(instances.get(i).type());
              return span.area() == Area.DB
                  && span.db() == loop.db()
                  && span.offset() >= loop.offset()
                  && span.end() <= loop.end();
            })
        .findFirst();
  }

  List<Reading> read(Plc plc) {
    return plc.read(spans);
  }

  /** After a reload, a loop counts as measured only while its bytes look like its type. */
  void distrust(int db) {
    watches.stream().filter(watch -> watch.span().db() == db).forEach(SettingsWatch::distrust);
  }

  Frame decode(List<Reading> readings, long time, SettingsWatch.Listener listener) {
    for (int i = 0; i < watches.size(); i++) {
      if (readings.get(i) instanceof Reading.Good good) {
        watches.get(i).see(good.bytes(), time, listener);
      }
    }
    for (Scattered loop : scattered) {
      if (loop.placement.gather(
              readings.subList(loop.first, loop.first + loop.placement.spans().size()))
          instanceof Reading.Good good) {
        loop.watch.see(good.bytes(), time, listener);
      }
    }
    double[] values = new double[spanOf.length];
    @Nullable String[] reasons = new String[spanOf.length];
    for (int i = 0; i < spanOf.length; i++) {
      values[i] = Double.NaN;
      if (readings.get(spanOf[i]) instanceof Reading.Bad bad) {
        reasons[i] = bad.reason();
      } else if (spanOf[i] < watches.size() && watches.get(spanOf[i]).isGone()) {
        reasons[i] = Texts.of("trend").get("gap.moved");
      } else {
        Tap.Input input = tap.inputs().get(i);
        Address address = input.address();
        double value =
            input.offset()
                + input.factor()
                    * address
                        .type()
                        .read(
                            readings.get(spanOf[i]).orThrow(),
                            address.offset() - spans.get(spanOf[i]).offset(),
                            address.bit());
        values[i] = Double.isFinite(value) ? value : Double.NaN;
        reasons[i] =
            Double.isFinite(value)
                ? null
                : Texts.of("trend").get("gap.notANumber", Numbers.exact(value));
      }
    }
    return new Frame(time, values, reasons);
  }

  void finish(SettingsWatch.Listener listener) {
    watches.forEach(watch -> watch.finish(listener));
    scattered.forEach(loop -> loop.watch.finish(listener));
  }

  /** Reports the settings in force again, as a new file needs them. */
  void repeatSettings() {
    watches.forEach(SettingsWatch::repeat);
    scattered.forEach(loop -> loop.watch.repeat());
  }
}
