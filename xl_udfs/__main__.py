import gc

from xl_udfs import blas


def main() -> None:
    blas.start_no_threads()
    # Modules and sheets are many small objects that all live on, and the collector would walk them again and again.
    gc.set_threshold(200_000)
    from xl_udfs import cli

    try:
        cli.main()
    finally:
        gc.freeze()  # nor need it walk them at the exit


if __name__ == "__main__":
    main()
