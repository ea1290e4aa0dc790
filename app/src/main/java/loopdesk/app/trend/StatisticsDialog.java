package loopdesk.app.trend;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Role;
import loopdesk.core.report.Figures;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Statistics;

/** The figures of the curves on show, between the cursors or over the stretch on show. */
final class StatisticsDialog {
  private static final Texts TEXT = Texts.of("recorder");

  private StatisticsDialog() {}

  static void show(Trend trend) {
    Frame frame = Objects.requireNonNull(trend.frame.get());
    Archive.Extent range =
        new Archive.Extent(
            Math.max(frame.extent().from(), trend.range().from()),
            Math.min(frame.extent().to(), trend.range().to()));
    TimeLabels labels = TimeLabels.of(trend);
    trend
        .workspace
        .jobs()
        .run(
            TEXT.get("statistics.title"),
            progress -> figures(frame, range, progress),
            figures -> {
              FiguresView table = new FiguresView("statisticsTable");
              table.show(figures);
              trend
                  .workspace
                  .dialogs()
                  .create(
                      TEXT.get("statistics.title"),
                      "recorder#cursors-and-statistics",
                      new VBox(
                          10,
                          Ui.label(
                              labels.full(range.from()) + "  –  " + labels.full(range.to()),
                              Styles.TEXT_MUTED),
                          table),
                      Dialogs.close())
                  .show();
            });
  }

  private static Figures figures(Frame frame, Archive.Extent range, Progress progress) {
    List<Figures.Line> lines = new ArrayList<>();
    for (Frame.Track track : frame.shown()) {
      Statistics of =
          Statistics.of(
              frame.request().archive(),
              track.signal(),
              setpoint(frame, track.channel()),
              range,
              progress);
      lines.add(
          new Figures.Line(
              (track.curve().name()
                      + " "
                      + (track.channel().unit().isEmpty()
                          ? ""
                          : "[" + track.channel().unit() + "]"))
                  .strip(),
              Stream.concat(
                      DoubleStream.of(of.min(), of.max(), of.mean(), of.deviation(), of.iae())
                          .mapToObj(value -> Double.isNaN(value) ? "–" : Numbers.show(value)),
                      Stream.of(
                          Double.isNaN(of.overshoot())
                              ? "–"
                              : Numbers.showFixed(of.overshoot(), 1) + " %",
                          Double.isNaN(of.period()) ? "–" : Numbers.showSeconds(of.period()),
                          Long.toString(of.count())))
                  .toList(),
              ""));
    }
    return new Figures(
        Stream.of(
                "signal", "min", "max", "mean", "deviation", "iae", "overshoot", "period", "count")
            .map(key -> TEXT.get("statistics." + key))
            .toList(),
        lines);
  }

  /** The setpoint of the same loop as a process variable. */
  private static OptionalInt setpoint(Frame frame, Channel channel) {
    UnaryOperator<String> loop = name -> name.substring(0, name.lastIndexOf('.') + 1);
    List<Frame.Track> setpoints =
        frame.tracks().stream()
            .filter(track -> track.channel().has(Role.SETPOINT) && channel.has(Role.PROCESS_VALUE))
            .toList();
    boolean single =
        setpoints.size() == 1
            && frame.tracks().stream()
                    .filter(track -> track.channel().has(Role.PROCESS_VALUE))
                    .count()
                == 1;
    return setpoints.stream()
        .filter(
            track ->
                single || loop.apply(track.channel().name()).equals(loop.apply(channel.name())))
        .mapToInt(Frame.Track::signal)
        .findFirst();
  }
}
