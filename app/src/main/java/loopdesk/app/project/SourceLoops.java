package loopdesk.app.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Loop;
import loopdesk.core.plant.Pairing;
import loopdesk.core.plant.Plant;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.survey.Link;
import loopdesk.core.wiring.LoopWiring;

/** Keeps the controllers of one project, source or backup and the open loops in step. */
final class SourceLoops {
  private static final Texts TEXT = Texts.of("plant");

  private final Workspace workspace;
  private final Path file;
  private final Map<Found, LoopSession> opened = new HashMap<>();
  private InventoryPage.Contents contents;

  /** Takes up the loops that are open from this file, as those of a plant are. */
  SourceLoops(Workspace workspace, Path file, InventoryPage.Contents contents) {
    this.workspace = workspace;
    this.file = file;
    this.contents = contents;
    byProgram()
        .forEach(
            (source, controllers) -> {
              List<LoopSession> own =
                  workspace.loops().stream()
                      .filter(loop -> source.equals(loop.ties().source().get()))
                      .toList();
              pair(controllers, own).pairs().forEach(this::tie);
              // One whose place is not known has only its name to go by.
              for (Found found : controllers) {
                own.stream()
                    .filter(loop -> !opened.containsKey(found) && !opened.containsValue(loop))
                    .filter(
                        loop ->
                            loop.type().equals(found.type())
                                && loop.loop().get().name().equals(loopOf(found).name()))
                    .findFirst()
                    .ifPresent(loop -> tie(found, loop));
              }
            });
  }

  private Map<Plant.Source, List<Found>> byProgram() {
    return contents.inventory().controllers().stream()
        .collect(Collectors.groupingBy(this::source, LinkedHashMap::new, Collectors.toList()));
  }

  private Plant.Source source(Found found) {
    return new Plant.Source(file, found.program());
  }

  private Loop loopOf(Found found) {
    return Sources.loopOf(file, found);
  }

  private Pairing<Found, LoopSession> pair(List<Found> controllers, List<LoopSession> loops) {
    return Pairing.of(controllers, this::loopOf, loops, LoopSession::current);
  }

  private void tie(Found found, LoopSession loop) {
    opened.put(found, loop);
    loop.ties().source().set(source(found));
    loop.setWiring(contents.wiring().get(found));
  }

  /**
   * Lists all of a project's loops, unless a plant has brought its own choice of them. Loops that
   * were found on a CPU take their names from it, if the user agrees that it is their program.
   */
  void listAll() {
    if (opened.isEmpty()) {
      workspace.loops().stream()
          .filter(
              loop -> loop.ties().source().get() == null && loop.loop().get().endpoint() != null)
          .collect(
              Collectors.groupingBy(
                  loop -> String.valueOf(loop.loop().get().endpoint()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach(this::offerNames);
      var unused = open(contents.inventory().controllers());
    }
  }

  private void offerNames(String cpu, List<LoopSession> loops) {
    byProgram().entrySet().stream()
        .map(
            program ->
                Map.entry(
                    program.getKey(),
                    pair(
                        program.getValue().stream()
                            .filter(found -> !opened.containsKey(found))
                            .toList(),
                        loops)))
        .filter(program -> program.getValue().isLikely())
        .min(Map.Entry.comparingByValue(Pairing.BEST_FIRST))
        .filter(
            best ->
                workspace
                    .dialogs()
                    .confirm(
                        TEXT.get("names"),
                        "plant#names-from-the-project",
                        TEXT.get(
                            "names.question",
                            best.getKey().title(),
                            cpu,
                            best.getValue().describe()),
                        TEXT.get("names.ok")))
        .ifPresent(
            best ->
                best.getValue()
                    .pairs()
                    .forEach(
                        (found, loop) -> {
                          rename(loop, loop.location().toString(), found);
                          tie(found, loop);
                        }));
  }

  /** A name that the user has given stays. */
  private void rename(LoopSession loop, String given, Found found) {
    if (loop.loop().get().name().equals(given)) {
      loop.learnName(loopOf(found).name());
    }
  }

  /** The same file has been read in another code page. */
  void replace(InventoryPage.Contents read) {
    List<Found> before = contents.inventory().controllers();
    List<Found> now = read.inventory().controllers();
    Map<Found, LoopSession> known = new HashMap<>(opened);
    contents = read;
    opened.clear();
    for (int i = 0; before.size() == now.size() && i < now.size(); i++) {
      LoopSession loop = known.get(before.get(i));
      if (loop != null) {
        rename(loop, loopOf(before.get(i)).name(), now.get(i));
        tie(now.get(i), loop);
      }
    }
  }

  /** One that is still open from before is not opened again. */
  List<LoopSession> open(List<Found> controllers) {
    opened.values().retainAll(workspace.loops());
    List<Found> fresh = controllers.stream().filter(found -> !opened.containsKey(found)).toList();
    Iterator<LoopSession> sessions =
        workspace.add(fresh.stream().map(this::loopOf).toList()).iterator();
    fresh.forEach(found -> tie(found, sessions.next()));
    opened.forEach(
        (slave, loop) ->
            opened.forEach(
                (master, other) -> {
                  if (loop.ties().master().get() == null && feeds(master, slave)) {
                    loop.ties().master().set(other);
                  }
                }));
    return controllers.stream().map(found -> Objects.requireNonNull(opened.get(found))).toList();
  }

  private boolean feeds(Found master, Found slave) {
    LoopWiring wiring = contents.wiring().get(slave);
    return wiring != null
        && master.program().equals(slave.program())
        && Link.isWired(master.type(), master.location(), wiring);
  }
}
