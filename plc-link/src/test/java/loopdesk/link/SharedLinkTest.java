package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import loopdesk.core.base.Progress;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.DbContents;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.step7.Inventory;
import loopdesk.core.trend.Recorder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One link with many users, as slow as an S7-300 by a driven clock. */
class SharedLinkTest {
  private static final int LOOPS = 20;
  private static final int LARGE = 1000;
  private static final long TELEGRAM = 28;
  private static final long BLOCK_INFO = 63;
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Address GAIN = new Location(41, 0).address(ContC.GAIN);
  private static final List<Span> ONE = List.of(GAIN.span());
  private static final List<Span> ALL =
      IntStream.range(41, 41 + LOOPS).mapToObj(db -> Span.inDb(db, 0, 126)).toList();

  private final ServedPlant plant;
  private final DrivenClock clock = new DrivenClock();
  private final S7Link link;

  SharedLinkTest() throws IOException {
    Map<Location, Instance> loops = new HashMap<>();
    ALL.forEach(span -> loops.put(new Location(span.db(), 0), ContC.TYPE.create()));
    loops.put(new Location(LARGE, 30_000), ContC.TYPE.create());
    plant =
        new ServedPlant(
            ServedPlant.holding(loops), new S7Server.Options(0, 2, 240, 8, "", true, true));
    link = plant.connect(clock);
    plant.proxy.delayBy(
        request ->
            clock.sleep(Duration.ofMillis(isBlockInfo(request) ? BLOCK_INFO : TELEGRAM).toNanos()));
  }

  @AfterEach
  void close() {
    link.close();
    clock.close();
    plant.close();
  }

  private static boolean isBlockInfo(Telegram request) {
    return request.kind() == Telegram.USER_DATA
        && request.parameters()[5] == (0x40 | UserData.BLOCKS)
        && request.parameters()[6] == UserData.BLOCK_INFO;
  }

  private long millis() {
    return clock.nanos() / 1_000_000;
  }

  /** Starts work, and lets it come to its first wait. */
  private <T> CompletableFuture<T> begin(Supplier<T> work) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(work, task -> clock.start("user", task));
    clock.advance(Duration.ZERO);
    return result;
  }

  private <T> T finish(CompletableFuture<T> work) {
    clock.advanceUntil(work::isDone);
    return work.join();
  }

  /** Polls, and collects the times at which values came. */
  private List<Long> poll(Priority rank, Duration period, List<Span> spans) {
    List<Long> times = new CopyOnWriteArrayList<>();
    Plc plc = link.at(rank);
    plc.every(
        period,
        () -> {
          if (plc.read(spans).get(0) instanceof Reading.Good) {
            times.add(millis());
          }
        });
    return times;
  }

  private static long longestGap(List<Long> times) {
    return IntStream.range(1, times.size())
        .mapToLong(i -> times.get(i) - times.get(i - 1))
        .max()
        .orElseThrow();
  }

  @Test
  void requestsGoByRankWhateverTheOrderTheyCameIn() {
    List<Priority> served = new CopyOnWriteArrayList<>();
    CompletableFuture<?> search = begin(() -> link.at(Priority.BACKGROUND).read(ALL));
    List<Priority> ranks =
        List.of(Priority.TEST, Priority.WRITE, Priority.RECORDER, Priority.SHOWN);
    for (int i = ranks.size() - 1; i >= 0; i--) {
      Priority rank = ranks.get(i);
      var unused = begin(() -> !link.at(rank).read(ONE).isEmpty() && served.add(rank));
    }
    clock.advance(Duration.ofMillis(5 * TELEGRAM));
    assertThat(served).isEqualTo(ranks);
    assertThat(search).isNotDone();
  }

  @Test
  void withTwentyLoopsOpenARecordingMissesNothing(@TempDir Path folder) {
    try (OpenLoops window = new OpenLoops(link, LOOPS, folder, true)) {
      clock.advance(Duration.ofSeconds(30));
      long infos = plant.proxy.count(SharedLinkTest::isBlockInfo);
      clock.advance(Duration.ofSeconds(30));

      Recorder.Status recording = window.trends.get(0).status();
      assertThat(recording.sweeps()).isBetween(599L, 600L);
      assertThat(recording.missed()).isZero();
      assertThat(window.shown.get(41)).isGreaterThan(270);
      assertThat(window.shown).hasSize(LOOPS).allSatisfy((db, n) -> assertThat(n).isGreaterThan(3));
      assertThat(window.trends).allMatch(trend -> trend.status().sweeps() >= 12);
      assertThat(plant.proxy.count(SharedLinkTest::isBlockInfo) - infos).isBetween(5L, 15L);
    }
  }

  /** The crossings fall around the watch's check of the DB's version, where it is slowest. */
  @Test
  void duringABackupATestSeesACrossedLimitWithinTwoPolls(@TempDir Path folder) {
    try (OpenLoops window = new OpenLoops(link, LOOPS, folder, true)) {
      CompletableFuture<Inventory> backup =
          begin(() -> Discovery.of(link, List.of(LARGE, 42), Progress.NONE));
      for (int after = 4970; after <= 5250; after += 40) {
        CompletableFuture<Long> noticed = finish(begin(() -> List.of(LimitWatch.on(link)))).get(0);
        clock.advance(Duration.ofMillis(after));
        plant.cpu.write(LimitWatch.MEASURED, LimitWatch.OUTSIDE);
        long crossed = clock.nanos();
        assertThat(Duration.ofNanos(finish(noticed) - crossed)).isLessThan(POLL.multipliedBy(2));
        plant.cpu.write(LimitWatch.MEASURED, LimitWatch.INSIDE);
      }
      assertThat(plant.proxy.count(Telegram.UPLOAD)).isGreaterThan(20);
      assertThat(backup).isNotDone();
      assertThat(finish(backup).controllers()).hasSize(2);
      Recorder.Status recording = window.trends.get(0).status();
      assertThat(recording.missed()).isLessThan(recording.sweeps() / 20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TEST", "RECORDER"})
  void whoFillsTheLinkLeavesTheRestSomeTurns(Priority rank) {
    poll(rank, POLL, ALL);
    poll(rank, POLL, ALL);
    List<Long> hidden = poll(Priority.BACKGROUND, POLL, ONE);
    clock.advance(Duration.ofSeconds(10));
    assertThat(longestGap(hidden)).isBetween(2 * POLL.toMillis(), 1000L);
  }

  @Test
  void aLongUploadGivesWayToOneThatAWriteWaitsFor() {
    CompletableFuture<DbContents> large = begin(() -> link.at(Priority.BACKGROUND).contents(LARGE));
    clock.advanceUntil(() -> plant.proxy.count(Telegram.UPLOAD) > 3);
    long asked = millis();
    assertThat(finish(begin(() -> link.at(Priority.WRITE).contents(41))).complete()).isTrue();
    assertThat(millis() - asked).isLessThan(500);
    assertThat(finish(large).instances()).isEqualTo(Map.of(30_000, ContC.TYPE));
    assertThat(plant.proxy.count(Telegram.END_UPLOAD))
        .isEqualTo(plant.proxy.count(Telegram.START_UPLOAD));
  }

  @Test
  void anAnswerInPartsIsNotTornByAnotherQuestion() {
    CompletableFuture<?> names = begin(link.at(Priority.BACKGROUND)::station);
    CompletableFuture<Long> read =
        begin(() -> link.at(Priority.TEST).read(ONE)).thenApply(values -> millis());
    CompletableFuture<?> mode = begin(() -> link.at(Priority.TEST).mode());
    assertThat(finish(read)).isEqualTo(2 * TELEGRAM);
    assertThat(finish(names)).isEqualTo(link.identity());
    assertThat(finish(mode)).isEqualTo(plant.cpu.mode());
  }

  @Test
  void theCapHoldsAllButTestsAndWrites() {
    link.setCap(5);
    poll(Priority.RECORDER, POLL, ONE);
    poll(Priority.SHOWN, POLL, ALL);
    clock.advance(Duration.ofSeconds(20));
    LinkLoad load = link.load().orElseThrow();
    assertThat(load.requestsPerSecond()).isCloseTo(5, within(0.2));
    assertThat(load.share()).isCloseTo(5 * TELEGRAM / 1000.0, within(0.02));

    List<Long> watch = poll(Priority.TEST, POLL, ONE);
    link.setWritable(true);
    long asked = millis();
    finish(begin(() -> write(7)));
    assertThat(millis() - asked).isLessThanOrEqualTo(BLOCK_INFO + 2 * TELEGRAM);
    clock.advance(Duration.ofSeconds(12));
    assertThat(longestGap(watch)).isLessThanOrEqualTo(POLL.toMillis() + BLOCK_INFO);
    assertThat(link.load().orElseThrow().requestsPerSecond()).isCloseTo(15, within(0.3));
  }

  private boolean write(double gain) {
    link.write(GAIN, gain);
    return true;
  }

  @Test
  void aWriteThatWaitsForItsTurnIsNotSentOnceWritingIsLocked() throws IOException {
    link.setWritable(true);
    var unused = begin(() -> link.read(ONE));
    CompletableFuture<Boolean> write = begin(() -> write(7));
    link.setWritable(false);
    clock.advanceUntil(write::isDone);
    assertThat(write).isCompletedExceptionally();
    assertThat(plant.proxy.writes()).isEmpty();
  }

  @Test
  void allWhoWaitHearAtOnceThatTheLinkIsLost() {
    link.setCap(1);
    List<CompletableFuture<List<Reading>>> waiting =
        IntStream.range(0, 5).mapToObj(i -> begin(() -> link.read(ALL))).toList();
    clock.advance(POLL);
    plant.proxy.setCut(true);
    finish(begin(() -> link.at(Priority.TEST).read(ONE)));
    for (CompletableFuture<List<Reading>> read : waiting) {
      assertThat(read).isDone();
      assertThat(read.join())
          .allMatch(each -> each instanceof Reading.Bad bad && bad.fault() == Fault.LINK_LOST);
    }
  }

  @Test
  void anInterruptedThreadStillGetsItsTurn() {
    var unused = begin(() -> link.read(ONE));
    assertThat(
            finish(
                begin(
                    () -> {
                      Thread.currentThread().interrupt();
                      return link.at(Priority.TEST).read(ONE).get(0) instanceof Reading.Good
                          && Thread.interrupted();
                    })))
        .isTrue();
  }
}
