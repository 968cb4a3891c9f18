"""Terms as text: names, Manchester and functional syntax, and English."""
