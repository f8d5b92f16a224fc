package dev.widetrail.cli.io;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** Holds off Ctrl-C, or a scheduler's SIGTERM, until it is closed: time to print what there is. */
public final class StopSignal implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(20);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold);
  private volatile boolean come;

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean hasCome() {
    return come;
  }

  private void hold() {
    come = true;
    boolean unused = Uninterruptibles.awaitUninterruptibly(closed, GRACE);
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The signal has come, and the hook has just been let go.
    }
  }
}
