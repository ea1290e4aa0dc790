package loopdesk.app.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.text.Text;
import loopdesk.app.loop.LoopView;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.block.ContS;
import loopdesk.core.block.PulsCtr;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import loopdesk.core.profile.Algorithm.Term;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.link.S7Link;
import loopdesk.link.ServedPlant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A loop's page in what a maximised window at 1366 × 768 leaves it, beside the list and below a
 * bar.
 */
class RoomScreensTest extends WindowTest {
  private static final double PAGE_WIDTH = 1366 - 230;
  private static final double PAGE_HEIGHT = 700 - 32 - 23 - 30;

  @BeforeEach
  void dividersAreWhereTheyLeaveTheTrendLeast() {
    onFx(
        () -> {
          workspace.settings().set("window.trendDivider", 0.95);
          stage.setMinWidth(0);
          stage.setMinHeight(0);
        });
  }

  private static List<BlockType> controllers() {
    return Catalog.all().stream()
        .map(BlockDefinition::type)
        .filter(type -> TunedBlock.find(type.create()).isPresent())
        .toList();
  }

  @Test
  void offlineEveryTypeHasItsTuningAtHand() {
    for (BlockType type : controllers()) {
      onFx(() -> workspace.add(List.of(Loop.of("L", type.create(), Loop.usualLocation(type)))));
      checkTuning(loop());
      shot("room-offline-" + type);
    }
  }

  @Test
  void everyLoopOfTheFullestExamplesHasItsPlotAndItsTuning() {
    for (String name : List.of("first_steps", "cascade", "cont_s", "ratio_single", "Ex2_furnace")) {
      LoopSession first = simulate(name);
      SimulatedCpu cpu = fx(() -> first.simulator().orElseThrow());
      cpu.pause();
      cpu.advance(Duration.ofMinutes(4));
      List<LoopSession> loops = fx(() -> List.copyOf(workspace.loops()));
      for (LoopSession loop : loops) {
        if (fx(() -> TunedBlock.find(loop.actual()).isPresent())) {
          onFx(() -> workspace.selected().set(loop));
          checkTuning(loop);
          checkPlot(loop);
        }
      }
      shot("room-" + name);
      onFx(() -> workspace.close(first));
      await(() -> workspace.loops().isEmpty());
    }
  }

  @Test
  void aLoopWhoseCurvesStartHiddenGetsThePlotWhenItIsSelected() {
    Map<Location, Instance> five = new LinkedHashMap<>();
    IntStream.rangeClosed(1, 5).forEach(db -> five.put(new Location(db, 0), ContC.TYPE.create()));
    onFx(() -> workspace.simulate(ServedPlant.holding(five)));
    LoopSession last = fx(() -> workspace.loops().get(4));
    onFx(() -> workspace.selected().set(last));
    sizePage();
    TrendPlot plot = node("trendPlot", TrendPlot.class);
    await(
        () ->
            plot.bands().stream()
                .max(Comparator.comparingDouble(Band::height))
                .filter(
                    band ->
                        tracks(band)
                            .map(track -> track.curve().name())
                            .toList()
                            .equals(List.of("b5_0.SP_INT", "b5_0.PV")))
                .isPresent());
  }

  @Test
  void onlineALoopHasBothEvenWhileTheCpuDiffersAndAfterGoingOffline() throws IOException {
    onFx(() -> workspace.settings().set("window.trendBeside", 0.95));
    for (BlockType type : List.of(ContC.TYPE, ContS.TYPE, PulsCtr.TYPE)) {
      Location place = new Location(41, 0);
      Instance other = type.create();
      TunedBlock block = TunedBlock.of(other);
      block.parameters().keySet().stream()
          .filter(variable -> block.is(variable, Term.PROPORTIONAL))
          .forEach(gain -> other.set(gain, 7));
      try (ServedPlant plant = new ServedPlant(ServedPlant.holding(Map.of(place, type.create())))) {
        S7Link link = S7Link.connect(plant.proxy.endpoint(), "");
        onFx(() -> workspace.connect(link, workspace.add(List.of(Loop.of("L", other, place)))));
        LoopSession loop = loop();
        node("differences", Node.class);
        checkTuning(loop);
        checkPlot(loop);
        shot("room-online-" + type);
        onFx(() -> workspace.disconnect(loop));
        await(() -> find("goOnline").isPresent());
        checkTuning(loop);
        checkPlot(loop);
      }
    }
  }

  @Test
  void aFieldIsRoundedUntilItIsEnteredAndThenKeepsItsDigits() {
    Instance tuned = ContC.TYPE.create();
    tuned.set(ContC.GAIN, 2.3456788);
    onFx(() -> workspace.add(List.of(Loop.of("L", tuned, new Location(41, 0)))));
    assertThat(text("field-GAIN")).isEqualTo("2.3457");
    click("field-GAIN");
    await(() -> ((TextField) find("field-GAIN").orElseThrow()).getText().equals("2.3456788"));
    click("field-TI");
    assertThat(text("field-GAIN")).isEqualTo("2.3457");
    assertThat(fx(() -> loop().actual().get(ContC.GAIN))).isEqualTo(2.3456788f);
    enter("field-GAIN", "2.3457");
    await(() -> loop().actual().get(ContC.GAIN) == 2.3457f);
  }

  private void sizePage() {
    await(
        () -> {
          stage.getScene().getRoot().applyCss();
          stage.getScene().getRoot().layout();
          Bounds page =
              Stream.iterate(find("loopTabs").orElseThrow(), Node::getParent)
                  .filter(LoopView.class::isInstance)
                  .findFirst()
                  .orElseThrow()
                  .getLayoutBounds();
          stage.setWidth(stage.getScene().getWidth() + PAGE_WIDTH - page.getWidth());
          stage.setHeight(stage.getScene().getHeight() + PAGE_HEIGHT - page.getHeight());
          return page.getWidth() == PAGE_WIDTH && page.getHeight() == PAGE_HEIGHT;
        });
  }

  private void checkTuning(LoopSession loop) {
    sizePage();
    onFx(
        () -> {
          TunedBlock block = TunedBlock.of(loop.actual());
          Bounds window = inScene(find("parameters").orElseThrow());
          assertThat(((ScrollPane) find("parameters").orElseThrow()).getVvalue()).isZero();
          assertThat(block.parameters().keySet())
              .filteredOn(
                  variable ->
                      Stream.of(Term.PROPORTIONAL, Term.RESET, Term.RATE)
                          .anyMatch(term -> block.is(variable, term)))
              .as(loop.type().name())
              .hasSizeGreaterThan(1)
              .allMatch(
                  variable ->
                      find("field-" + variable.name().replace('.', '-'))
                          .filter(field -> window.contains(inScene(field)))
                          .isPresent());
        });
  }

  private void checkPlot(LoopSession loop) {
    TrendPlot plot = node("trendPlot", TrendPlot.class);
    await(() -> !plot.bands().isEmpty() && !plot.getScene().getRoot().isNeedsLayout());
    onFx(
        () -> {
          String own = Recordings.processSignal(loop);
          List<Band> plots =
              plot.bands().stream()
                  .filter(
                      band -> tracks(band).anyMatch(track -> track.curve().signal().equals(own)))
                  .toList();
          assertThat(plots.isEmpty() ? plot.bands() : plots)
              .as(loop.title().getValue() + " " + loop.type())
              .filteredOn(
                  band ->
                      !loop.isOnline()
                          || tracks(band)
                              .anyMatch(track -> track.channel().has(Role.PROCESS_VALUE)))
              .extracting(Band::height)
              .anyMatch(height -> height >= 250);
          assertThat(
                  inScene(find("loopTabs").orElseThrow())
                      .contains(
                          inScene(plot).getCenterX(),
                          inScene(plot).getMinY() + plot.getHeight() - 1))
              .isTrue();
          List<Bounds> legend =
              stage.getScene().lookup(".legend").lookupAll(".text").stream()
                  .filter(node -> node instanceof Text text && !text.getText().isEmpty())
                  .map(RoomScreensTest::inScene)
                  .toList();
          for (int i = 0; i < legend.size(); i++) {
            assertThat(legend.subList(0, i)).noneMatch(legend.get(i)::intersects);
          }
        });
  }

  private static Stream<Frame.Track> tracks(Band band) {
    return band.axes().stream().flatMap(axis -> axis.tracks().stream());
  }

  private static Bounds inScene(Node node) {
    return node.localToScene(node.getLayoutBounds());
  }
}
