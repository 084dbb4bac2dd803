"""What a report says, as plain data and sentences. Nothing here knows of Excel."""
