package mrci.report.certificate;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import mrci.choice.InputException;
import mrci.inference.SubjectIndex;
import mrci.report.content.Words;
import mrci.report.folder.Uninterrupted;
import mrci.solver.certificate.Certificate;
import mrci.solver.certificate.Certifier;
import mrci.study.Workers;

/** A file with one certificate on each line. */
public final class CertificateFile {

  private final Path path;

  /** For writing. It refuses at once to replace anything but earlier certificates. */
  public CertificateFile(Path path, List<Path> inputs) {
    this.path = path;
    Path folder = Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path);
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "--certificate "
              + path
              + " cannot be written: "
              + folder
              + " is not a folder that you can write to.");
    }
    if (Files.exists(path) && (inputs.contains(path) || !isReplaceable(path))) {
      throw new InputException(
          path
              + " is in the way, and holds no certificates. Move it, or give --certificate another"
              + " name.");
    }
  }

  private static boolean isReplaceable(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try {
      read(path, certificate -> {});
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** Certifies each index, and says where only a higher bound fits. */
  public void write(List<SubjectIndex> indices, Workers workers, Consumer<String> warn)
      throws IOException {
    List<Certificate> proofs =
        workers.map(
            "certificates",
            indices,
            index ->
                Certifier.certify(index.subject().id(), index.solution(), Certificate.MOST_NODES));
    Path fresh =
        path.resolveSibling("." + path.getFileName() + "." + ProcessHandle.current().pid());
    Uninterrupted.run(
        () -> {
          try {
            try (Writer out = Files.newBufferedWriter(fresh)) {
              for (Certificate proof : proofs) {
                proof.write(out);
              }
            }
            Files.move(fresh, path, StandardCopyOption.ATOMIC_MOVE);
          } finally {
            Files.deleteIfExists(fresh);
          }
        });
    for (int i = 0; i < proofs.size(); i++) {
      long bound = indices.get(i).solution().upperBound();
      if (proofs.get(i).bound() > bound) {
        warn.accept(
            "For "
                + proofs.get(i).subject()
                + ", a certificate of the bound "
                + bound
                + " would pass the limit of "
                + Words.count(Certificate.MOST_NODES, "node")
                + ". It certifies the bound "
                + proofs.get(i).bound()
                + " instead. The solver's own bound holds too, by steps that a certificate cannot"
                + " express.");
      }
    }
  }

  /** Hands over each certificate in turn. A line that is none ends the reading. */
  public static void read(Path path, Consumer<Certificate> each) {
    int number = 1;
    try (Reader text = Files.newBufferedReader(path)) {
      StringBuilder line = new StringBuilder();
      for (int next = 0; next >= 0; ) {
        next = text.read();
        if (next >= 0 && next != '\n') {
          line.append((char) next);
          if (line.length() > Certificate.LONGEST_LINE) {
            throw new IllegalArgumentException(
                "it has more than " + Words.count(Certificate.LONGEST_LINE, "character"));
          }
        } else {
          if (!line.toString().isBlank()) {
            each.accept(Certificate.parse(line.toString()));
          }
          line.setLength(0);
          number++;
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException | CharacterCodingException e) {
      throw new InputException(
          path
              + ", line "
              + number
              + ", is refused: "
              + (e instanceof IOException ? "it is not UTF-8 text" : e.getMessage())
              + ". Write certificates with index --certificate.",
          e);
    } catch (IOException e) {
      throw new InputException("--certificate " + path + " cannot be read. Check the path.", e);
    }
  }
}
