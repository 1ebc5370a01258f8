"""From values to text: the Schrijver system as other tools read it."""
