"""Where the workflow's child processes start: the jobs, and the planning of studies."""

from betagrid.process import short_lived


def job(step: str) -> None:
    """Run one function of `steps` from the command line."""
    short_lived()
    from betagrid.workflow import steps

    steps.run(getattr(steps, step))


def planning() -> None:
    short_lived()
    from betagrid.workflow import plan

    plan.main()


if __name__ == "__main__":
    planning()
