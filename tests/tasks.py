from app.common.tasks import Task


def cancelled_task():
    task = Task()
    task.cancel()
    return task
