"""Why a statement does not follow, and which additions would make it follow and break nothing."""
