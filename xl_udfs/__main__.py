from xl_udfs import blas


def main() -> None:
    blas.start_no_threads()
    from xl_udfs import cli

    cli.main()


if __name__ == "__main__":
    main()
