package loopdesk.app.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.core.base.Texts;
import loopdesk.core.plant.Pairing;
import loopdesk.core.plant.Plant;
import loopdesk.core.source.Partners;
import loopdesk.core.step7.Found;
import loopdesk.core.survey.Link;

/** Keeps the controllers of one project, source or backup and the open loops in step. */
final class SourceLoops {
  private static final Texts TEXT = Texts.of("plant");

  private final Workspace workspace;
  private final Path file;
  private final IdentityHashMap<Partners.Opened, LoopSession> opened = new IdentityHashMap<>();

  /** In the file's order. The halves of a loop are one, where it is certain which they are. */
  private List<Partners.Opened> all;

  /** Takes up the loops that are open from this file, as those of a plant are. */
  SourceLoops(Workspace workspace, Path file, InventoryPage.Contents contents) {
    this.workspace = workspace;
    this.file = file;
    all = loopsOf(contents);
    byProgram()
        .forEach(
            (source, loops) -> {
              List<LoopSession> own =
                  workspace.loops().stream()
                      .filter(loop -> source.equals(loop.ties().source().get()))
                      .toList();
              pair(loops, own).pairs().forEach(this::tie);
              // One whose place is not known has only its name to go by.
              for (Partners.Opened found : loops) {
                own.stream()
                    .filter(loop -> !opened.containsKey(found) && !opened.containsValue(loop))
                    .filter(
                        loop ->
                            loop.type().equals(found.loop().type())
                                && loop.loop().get().name().equals(found.loop().name()))
                    .findFirst()
                    .ifPresent(loop -> tie(found, loop));
              }
            });
  }

  private List<Partners.Opened> loopsOf(InventoryPage.Contents contents) {
    Partners partners = new Partners(contents.inventory().controllers(), contents.wiring());
    Set<Found> taken = new HashSet<>();
    List<Partners.Opened> loops = new ArrayList<>();
    for (Found found : partners.controllers()) {
      if (!taken.contains(found)) {
        loops.add(partners.open(file, found));
        taken.addAll(loops.get(loops.size() - 1).from());
      }
    }
    return loops;
  }

  private Map<Plant.Source, List<Partners.Opened>> byProgram() {
    return all.stream()
        .collect(Collectors.groupingBy(this::source, LinkedHashMap::new, Collectors.toList()));
  }

  private Plant.Source source(Partners.Opened found) {
    return new Plant.Source(file, found.from().get(0).program());
  }

  private static Pairing<Partners.Opened, LoopSession> pair(
      List<Partners.Opened> found, List<LoopSession> loops) {
    return Pairing.of(found, Partners.Opened::loop, loops, LoopSession::current);
  }

  private void tie(Partners.Opened found, LoopSession loop) {
    opened.put(found, loop);
    loop.ties().source().set(source(found));
    loop.setWiring(found.wiring().orElse(null));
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
      list(all);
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
                    .forEach((found, loop) -> name(loop, loop.location().toString(), found)));
  }

  /** A name that the user has typed in place of the given one stays. */
  private void name(LoopSession loop, String given, Partners.Opened found) {
    if (loop.loop().get().name().equals(given)) {
      loop.learnName(found.loop().name());
    }
    tie(found, loop);
  }

  /** The same file has been read in another code page. */
  void replace(InventoryPage.Contents read) {
    List<Partners.Opened> before = all;
    all = loopsOf(read);
    for (int i = 0; before.size() == all.size() && i < all.size(); i++) {
      LoopSession loop = opened.remove(before.get(i));
      if (loop != null) {
        name(loop, before.get(i).loop().name(), all.get(i));
      }
    }
  }

  /** One that is still open from before is not opened again. */
  List<LoopSession> open(List<Found> controllers) {
    List<Partners.Opened> wanted =
        controllers.stream()
            .flatMap(found -> all.stream().filter(loop -> loop.from().contains(found)))
            .distinct()
            .toList();
    list(wanted);
    return wanted.stream().map(found -> Objects.requireNonNull(opened.get(found))).toList();
  }

  private void list(List<Partners.Opened> wanted) {
    opened.values().retainAll(workspace.loops());
    for (Partners.Opened found : wanted) {
      if (!opened.containsKey(found)) {
        LoopSession loop =
            workspace.unlisted(found.loop().withInstance(found.loop().instance().copy()));
        workspace.list(loop);
        tie(found, loop);
      }
    }
    opened.forEach(
        (slave, loop) ->
            all.stream()
                .filter(
                    master ->
                        loop.ties().master().get() == null
                            && opened.containsKey(master)
                            && feeds(master, slave))
                .forEach(master -> loop.ties().master().set(opened.get(master))));
  }

  private boolean feeds(Partners.Opened master, Partners.Opened slave) {
    return source(master).equals(source(slave))
        && slave
            .wiring()
            .filter(wiring -> Link.isWired(master.loop().type(), master.loop().location(), wiring))
            .isPresent();
  }
}
