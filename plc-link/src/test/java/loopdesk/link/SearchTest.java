package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.plc.Location;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Found;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A search is complete, or names what it skipped and why. */
class SearchTest {
  private static final List<Location> FIVE =
      List.of(
          new Location(10, 0),
          new Location(10, 126),
          new Location(10, 252),
          new Location(41, 0),
          new Location(42, 0));

  private final ServedPlant plant =
      new ServedPlant(
          ServedPlant.holding(
              FIVE.stream().collect(Collectors.toMap(at -> at, at -> ContC.TYPE.create()))));
  private final Quirks quirks = new Quirks(plant.proxy);
  private final DrivenClock clock = new DrivenClock();
  private final S7Link link = plant.connect(clock);

  SearchTest() throws IOException {}

  @AfterEach
  void close() {
    link.close();
    clock.close();
    plant.close();
  }

  private Search search(@Nullable Integer db) {
    return clock.finish(() -> Discovery.search(link, db, Progress.NONE));
  }

  private static Stream<Location> places(Search search) {
    return search.inventory().controllers().stream().map(Found::location);
  }

  private static void assertSkips(Search search, int db, String reason) {
    assertThat(search.skipped()).extracting(Search.Skipped::db).containsExactly(db);
    assertThat(search.inventory().notes()).singleElement().asString().contains("DB" + db, reason);
  }

  @Test
  void whatIsRefusedOnceCostsNothing() {
    plant.proxy.refuseNext(Telegram.READ, 0x8304);
    plant.proxy.refuseNext(Telegram.START_UPLOAD, 0x8702);
    quirks.refuseInfo(42, 0x8302, 1);
    Search search = search(null);
    assertThat(places(search)).isEqualTo(FIVE);
    assertThat(search.inventory().notes()).isEmpty();
  }

  @Test
  void aDbThatStaysBusyIsNamed() {
    quirks.refuseInfo(42, 0x8302, 2);
    assertSkips(search(null), 42, "busy");
  }

  @Test
  void aControllerWhoseValuesCannotBeReadIsNamed() {
    quirks.refuseReads(42, 1, Items.DENIED);
    assertSkips(search(null), 42, "protection");
  }

  @Test
  void aMissingDbIsNamed() {
    assertSkips(search(99), 99, "does not exist");
  }

  @Test
  void aLostLinkFailsTheSearch() {
    quirks.dropOnRead(42);
    assertThatThrownBy(() -> search(null)).hasMessageContainingAll("DB42", "not complete");
  }

  @Test
  void withoutThePasswordOnlyWhatAStampDoesNotExplainIsSkipped() {
    plant.proxy.standIn(
        request ->
            request.function() == Telegram.START_UPLOAD
                ? request.refusal(Telegram.ERROR_PROTECTED)
                : null);
    assertSkips(search(null), 10, "password");
    assertThat(search(41).isComplete()).isTrue();
    assertThat(search(41).inventory().notes()).singleElement().asString().contains("password");
  }

  @Test
  void aBrokenUploadIsEndedAndSpoilsNoOther() {
    plant.proxy.refuseNext(Telegram.UPLOAD, 0x8003);
    plant.proxy.refuseNext(Telegram.UPLOAD, 0x8003);
    assertSkips(search(null), 10, "8003");
    assertThat(plant.proxy.count(Telegram.END_UPLOAD))
        .isEqualTo(plant.proxy.count(Telegram.START_UPLOAD));
  }

  @Test
  void anS71500sControllerIsFoundByItsValuesAndPutGetIsNotBlamed() {
    quirks.beAnS71500();
    assertThat(places(search(41))).containsExactly(new Location(41, 0));
    assertThat(search(41).isComplete()).isTrue();
    assertThat(places(search(10))).containsExactly(new Location(10, 0));
    assertSkips(search(10), 10, "offset");
    assertThatThrownBy(() -> search(null))
        .hasMessageContaining("does not list its DBs")
        .hasMessageNotContaining("PUT/GET");
  }

  @Test
  void theOnlyOneFoundIsNotTakenForTheOnlyOneThereIs() {
    quirks.refuseInfo(10, 0x8302, 2).refuseInfo(42, 0x8302, 2);
    assertThatThrownBy(() -> Discovery.one(link, Narrowing.NONE))
        .hasMessageContainingAll("say which DB", "DB10, DB42");
  }

  @Test
  void whateverIsRefusedEachControllerIsFoundOrItsDbIsNamed() {
    Random random = new Random(17);
    List<Integer> codes = List.of(0x8304, 0x8702, 0x8104, 0xD241, 0xD209);
    plant.proxy.standIn(
        request -> random.nextInt(5) == 0 ? request.refusal(codes.get(random.nextInt(5))) : null);
    int incomplete = 0;
    for (int run = 0; run < 100; run++) {
      for (Map.Entry<Integer, Integer> db : Map.of(10, 3, 41, 1).entrySet()) {
        Search search = search(db.getKey());
        assertThat(places(search).count() == db.getValue() || !search.isComplete()).isTrue();
        incomplete += search.isComplete() ? 0 : 1;
      }
    }
    assertThat(incomplete).isBetween(20, 180);
  }
}
