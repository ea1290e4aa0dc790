package loopdesk.app.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Points;
import loopdesk.core.trend.RecorderSettings.Curve;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandTest {
  /** A signal is written as name:role:unit, and the plots come out apart by commas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "W:SETPOINT: X:PROCESS_VALUE: Y:OUTPUT:% | W X, Y",
        "SP_INT:SETPOINT: DI_CONT_C.PV:PROCESS_VALUE: MD10:: MD14:: | SP_INT DI_CONT_C.PV, MD10, MD14",
        "T4.1.W:SETPOINT: T4.2.W:SETPOINT: T4.1.X:PROCESS_VALUE: T4.2.X:PROCESS_VALUE: | T4.1.W T4.1.X, T4.2.W T4.2.X",
        "a.SP:SETPOINT: b.PV:PROCESS_VALUE: b.PV_IN:: b.SP:: | a.SP, b.PV b.PV_IN b.SP",
        "SP:: PV:: flow:: | SP PV, flow",
        "a.PV:PROCESS_VALUE:% b.PV:PROCESS_VALUE:% a.LMN:OUTPUT:% | a.PV b.PV, a.LMN"
      })
  void aLoopsSetpointAndProcessVariableShareAScaleWithOrWithoutAUnit(String signals, String plots) {
    List<Frame.Track> tracks =
        Stream.of(signals.split(" "))
            .map(signal -> signal.split(":", -1))
            .map(part -> new Channel(part[0], part[2], "REAL", "", part[1]))
            .map(
                channel ->
                    new Frame.Track(
                        0, 0, channel, Curve.of(channel.name()), new Points(), null, new double[0]))
            .toList();
    Archive.Extent all = new Archive.Extent(0, 1);
    Frame frame =
        new Frame(
            new Frame.Request(null, List.of(), Set.of(), 0L, 1, 100, List.of(), null),
            all,
            all,
            tracks,
            List.of(),
            List.of());
    List<Band> bands = Band.of(frame, false, "", 0, 400);
    assertThat(bands).allMatch(band -> band.axes().size() == 1);
    assertThat(bands.stream().map(BandTest::names).collect(Collectors.joining(", ")))
        .isEqualTo(plots);
  }

  private static String names(Band band) {
    return band.axes().get(0).tracks().stream()
        .map(track -> track.channel().name())
        .collect(Collectors.joining(" "));
  }
}
