package loopdesk.core.table;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.ArchiveWriter;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Samples;

/** Reads signals from whichever kind of file holds them, and turns tables into archives. */
public final class Traces {
  private static final int MOST_SAMPLES = 30_000_000;

  private Traces() {}

  /** From an archive or a table. */
  public static Trace read(Path file, TableFormat format, Progress progress) {
    if (!UserFiles.extension(file).equals(Archive.EXTENSION)) {
      return Table.read(file, format, progress).trace();
    }
    try (Archive archive = Archive.open(file)) {
      return of(archive, archive.extent(), progress);
    }
  }

  /** All signals within a range of an archive, in its own time. */
  public static Trace of(Archive archive, Archive.Extent range, Progress progress) {
    List<Signal> signals = new ArrayList<>();
    List<Channel> channels = archive.channels();
    int count = 0;
    for (Channel channel : channels) {
      progress.report((double) signals.size() / channels.size(), channel.name());
      DoubleStream.Builder times = DoubleStream.builder();
      DoubleStream.Builder values = DoubleStream.builder();
      for (Samples samples = archive.samples(signals.size(), range.from(), range.to());
          samples.next(); ) {
        if (++count > MOST_SAMPLES) {
          throw new InputException(Texts.of("trend").get("tooMany", MOST_SAMPLES / 1_000_000));
        }
        times.add(samples.time() / 1e6);
        values.add(samples.value());
      }
      // The numbers are those of the exported table, where time and time stamp come first.
      signals.add(
          new Signal(
              Heading.of(signals.size() + 3, channel.name(), channel.unit(), List.of()),
              times.build().toArray(),
              values.build().toArray(),
              List.of()));
    }
    return Trace.of(signals, archive.origin());
  }

  /** Writes a trace as an archive, with its time counted from its first sample. */
  public static void store(Trace trace, Path file, Progress progress) {
    double start =
        trace.signals().stream()
            .filter(signal -> signal.size() > 0)
            .mapToDouble(signal -> signal.time()[0])
            .min()
            .orElse(0);
    Set<String> names = new HashSet<>();
    try (ArchiveWriter writer =
        new ArchiveWriter(
            file,
            trace.origin() == null
                ? Instant.EPOCH
                : trace.origin().plusMillis(Math.round(start * 1000)))) {
      for (Signal signal : trace.signals()) {
        Heading heading = signal.heading();
        progress.report((double) names.size() / trace.signals().size(), heading.name());
        int number =
            writer.signal(
                Channel.imported(
                    names.add(heading.name())
                        ? heading.name()
                        : heading.name() + " (" + heading.number() + ")",
                    heading.unit()));
        for (int i = 0; i < signal.size(); i++) {
          long time = Math.round((signal.time()[i] - start) * 1e6);
          if (Double.isFinite(signal.values()[i])) {
            writer.add(number, time, signal.values()[i]);
          } else {
            writer.gap(number, time, Texts.of("trend").get("gap.imported"));
          }
        }
      }
    }
  }
}
