package loopdesk.app.session;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How loops leave their CPUs and documents the window: who is asked, and what goes first. */
final class Leaving {
  private final Workspace workspace;

  Leaving(Workspace workspace) {
    this.workspace = workspace;
  }

  void disconnect(List<LoopSession> leaving) {
    List<Document> needing =
        workspace.documents().stream()
            .filter(
                each ->
                    each.needsConnection() && each.parent().filter(leaving::contains).isPresent())
            .toList();
    if (close(needing) && mayLeave(leaving)) {
      leaving.forEach(this::leave);
    }
  }

  private boolean mayLeave(List<? extends Document> leaving) {
    return List.copyOf(workspace.connections()).stream()
        .filter(connection -> connection.loops().stream().allMatch(leaving::contains))
        .allMatch(connection -> connection.lifetime().mayClose());
  }

  void leave(LoopSession loop) {
    loop.connected()
        .ifPresent(
            connection -> {
              connection.loops().remove(loop);
              if (connection.loops().isEmpty()) {
                workspace.connections().remove(connection);
                connection.close(workspace.jobs());
              }
              loop.setConnection(null);
            });
  }

  /** False if the user objects to one; all stay open then. */
  boolean close(List<? extends Document> asked) {
    // What belongs to them goes first, since it may still need them.
    List<Document> closing =
        Stream.concat(
                workspace.documents().stream()
                    .filter(each -> each.parent().filter(asked::contains).isPresent()),
                asked.stream())
            .distinct()
            .toList();
    if (!closing.stream().allMatch(Document::confirmClose) || !mayLeave(closing)) {
      return false;
    }
    discard(closing);
    return true;
  }

  /** Without asking. */
  void discard(List<? extends Document> closing) {
    if (closing.stream().anyMatch(document -> document.equals(workspace.selected().get()))) {
      int index = workspace.documents().indexOf(workspace.selected().get());
      List<Document> staying =
          workspace.documents().stream().filter(document -> !closing.contains(document)).toList();
      workspace
          .selected()
          .set(
              staying.isEmpty()
                  ? null
                  : staying.get(Math.max(0, Math.min(index - 1, staying.size() - 1))));
    }
    workspace.documents().removeAll(closing);
    workspace.say("");
    for (Document document : closing) {
      document.close();
      if (document instanceof LoopSession loop) {
        workspace.loops().remove(loop);
        leave(loop);
      }
    }
  }

  List<Document> everything() {
    return Stream.concat(
            workspace.documents().stream()
                .sorted(Comparator.comparing(each -> each.parent().isEmpty())),
            workspace.connections().stream().flatMap(connection -> connection.loops().stream()))
        .distinct()
        .toList();
  }
}
